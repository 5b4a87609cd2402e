/** What has to be known of libraries before any is imported. It is plain data, which any layer may read. */

/** Packages with no model whose functions show or measure what they are given, and keep none of it. */
export const ONLY_LOOKING: ReadonlySet<string> = new Set([
  'altair',
  'missingno',
  'statsmodels',
  'tabulate'
]);

/** Methods that many packages offer to make another library's object, with that library. */
export const CONVERTING_METHODS: ReadonlyMap<string, string> = new Map([
  ['to_pandas', 'pandas'],
  ['toPandas', 'pandas']
]);

/** Submodules that a package borrows from another while it is imported, unless `rival` stands in. */
export const BORROWED_MODULES: ReadonlyMap<string, { source: string; rival: string }> = new Map([
  ['tensorflow.keras', { source: 'keras._tf_keras.keras', rival: 'tf_keras' }]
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
