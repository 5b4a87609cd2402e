/** What has to be known of libraries before any is imported. It is plain data, which any layer may read. */

/** Packages with no model whose functions show or measure what they are given, and keep none of it. */
export const ONLY_LOOKING: ReadonlySet<string> = new Set(['altair', 'missingno', 'tabulate']);

/** Methods that many packages offer to make another library's object, with that library. */
export const CONVERTING_METHODS: ReadonlyMap<string, string> = new Map([
  ['to_pandas', 'pandas'],
  ['toPandas', 'pandas']
]);

/** Submodules that a package borrows from another while it is imported, unless `rival` stands in. */
export const BORROWED_MODULES: ReadonlyMap<string, { source: string; rival?: string }> = new Map([
  ['tensorflow.keras', { source: 'keras._tf_keras.keras', rival: 'tf_keras' }],
  ['tensorflow.lite', { source: 'tensorflow._api.v2.lite' }]
]);

/** Functions that make a named tuple with further fields, and the third parameter, which names those. */
export const TUPLE_MAKERS: ReadonlyMap<string, string> = new Map([
  ['scipy._lib._bunch._make_tuple_bunch', 'extra_field_names']
]);

/** Classes whose objects pass every use on to the first argument that they were made with. */
export const FORWARDING_CLASSES: readonly string[] = ['statsmodels.base.wrapper.ResultsWrapper'];

/** Decorators that take a result of the library's own class apart, and build one like it. */
export const RESULT_KEEPING_DECORATORS: ReadonlySet<string> = new Set([
  'scipy.stats._axis_nan_policy._axis_nan_policy_factory'
]);

/** Functions that change how a library behaves from then on, wherever they are called. */
export const SWITCHES: ReadonlySet<string> = new Set([
  'PeriodIndex',
  'config_context',
  'period_range',
  'register',
  'register_cmap',
  'requires_grad_',
  'set_config',
  'to_period',
  'set_default_dtype',
  'set_default_tensor_type',
  'set_grad_enabled',
  'set_image_data_format'
]);

/** What IPython's `%pylab` imports: modules with their aliases, names from a module, and starred modules. */
export const PYLAB = {
  modules: [['numpy'], ['matplotlib'], ['numpy', 'np'], ['matplotlib.pyplot', 'plt']],
  names: ['matplotlib', 'pylab', 'mlab', 'pyplot'],
  starred: ['matplotlib.pylab', 'numpy']
} as const;

/** The modules that people import under each short name. */
export const CUSTOMARY_ALIASES = new Map(
  Object.entries({
    alt: 'altair',
    dt: 'datetime',
    go: 'plotly.graph_objects',
    gpd: 'geopandas',
    jnp: 'jax.numpy',
    mpl: 'matplotlib',
    np: 'numpy',
    npt: 'numpy.typing',
    nx: 'networkx',
    pa: 'pyarrow',
    pd: 'pandas',
    pl: 'polars',
    plt: 'matplotlib.pyplot',
    px: 'plotly.express',
    sm: 'statsmodels.api',
    smf: 'statsmodels.formula.api',
    sns: 'seaborn',
    tf: 'tensorflow',
    xr: 'xarray'
  })
);

/** Names that are mostly imported from these modules. */
export const PACKAGE_NAMES = Object.entries({
  'IPython.display': 'HTML Markdown Image Audio Latex clear_output',
  pandas: 'DataFrame Series',
  pydantic: 'BaseModel',
  'numpy.typing': 'NDArray ArrayLike',
  scipy: 'stats optimize',
  'sklearn.model_selection': 'train_test_split cross_val_score GridSearchCV KFold',
  'sklearn.metrics':
    'accuracy_score confusion_matrix classification_report mean_squared_error r2_score',
  'sklearn.linear_model': 'LinearRegression LogisticRegression',
  'sklearn.preprocessing': 'StandardScaler OneHotEncoder',
  tqdm: 'tqdm'
});

/** The customary names of functions that do something to files. */
export const FILE_CALLS = {
  /** With a mode, as for `open`. */
  opens: /^(?:open|File|ZipFile|TarFile|GzipFile)$/,
  /** They may replace a file of a format that we read. */
  writesData:
    /^(?:to_(?:csv|json|excel|parquet|file)|(?:write|sink)_(?:csv|(?:nd)?json|parquet|excel|table|text|bytes)|savetxt|savez\w*|ExcelWriter|urlretrieve)$/,
  unpacks: /^(?:extractall|unpack_archive|extract_archive|unzip)$/,
  /** With their module: they may change any file, or the working folder. */
  sweeps: /^(?:shutil\.|subprocess\.|os\.(?:system|popen|re|link|symlink))|\.(?:chdir|system)$/,
  /** They make files that they may not be told the names of. */
  fetches: /download|fetch|retrieve|^(?:upload|mount|clone|get_file|GetContentFile|make_archive)$/i,
  makes:
    /download|fetch|retrieve|^(?:upload|mount|clone|get_file|GetContentFile|make_archive|save|dump$|export|write_|sink_|im(?:write|save)|tofile|to_(?:pickle|hdf|feather|html|xml|stata|orc|latex|markdown|netcdf|zarr|txt)$|\w*Handler$|basicConfig|\w*Logger$|\w*Writer$|HDFStore)/i
};

/** Packages whose private classes say nothing to a user, so that they are shown as their public base. */
export const HIDING_PACKAGES = /^(matplotlib|numpy|pandas|seaborn|sklearn|torch)\./;

/** Classes that people know by another name. */
export const SHOWN_NAMES: ReadonlyMap<string, string> = new Map([
  ['NDFrame', 'DataFrame | Series'],
  ['_Table', 'DataFrame | Series'],
  ['_Array', 'ndarray'],
  ['_SupportsArray', 'ndarray'],
  ['_NestedSequence', 'Sequence']
]);

/** Classes whose one argument is a number of bits, as in `signedinteger[_64Bit]`, with the start of their usual names. */
export const SIZED_NAMES: ReadonlyMap<string, string> = new Map([
  ['numpy.signedinteger', 'int'],
  ['numpy.unsignedinteger', 'uint'],
  ['numpy.floating', 'float']
]);

/** How a dataclass-like model says that it takes other arguments than its fields, or finds values by itself. */
export const LENIENT_MODELS = {
  bases: ['BaseSettings', 'RootModel'],
  variable: 'model_config',
  innerClass: 'Config',
  settings: [
    'extra',
    'populate_by_name',
    'validate_by_name',
    'alias_generator',
    'env_file',
    'env_prefix'
  ],
  strictValue: 'forbid'
};

/** Field specifiers that need no annotation, drop a leading underscore, and take a default from a decorated method. */
export const ATTRS_STYLE_FIELDS = /^attrs?\./;
