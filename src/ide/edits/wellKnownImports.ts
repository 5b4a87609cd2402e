/** The undefined names that have one meaning in nearly all code, so that `--fix` may import them. */
import { wordSet } from '../../base/words';

/** `dt`, `pl`, `random` and `stats` each stand for several modules, and are left out. */
const MODULES = wordSet(`
  alt go gpd jnp mpl np npt nx pd plt px sm smf sns tf xr
  numpy pandas scipy torch requests argparse asyncio base64 collections copy csv datetime functools
  glob hashlib io itertools json logging math operator os pathlib pickle re shutil sqlite3 statistics
  string subprocess sys tempfile textwrap time typing urllib uuid warnings zipfile`);

const MEMBERS = wordSet(`
  Path Counter OrderedDict defaultdict deque namedtuple dataclass Enum Decimal Fraction deepcopy
  timedelta lru_cache StringIO BytesIO Any Callable Dict List Literal Optional Tuple Union TypedDict
  NamedTuple TypeVar clear_output BaseModel NDArray ArrayLike train_test_split cross_val_score
  GridSearchCV KFold accuracy_score confusion_matrix classification_report mean_squared_error
  r2_score LinearRegression LogisticRegression StandardScaler OneHotEncoder`);

/** `next` is the character after the name. A bare name that is near another may be a slip. */
export function isWellKnown(name: string, next: string | undefined, hasNearName: boolean): boolean {
  if (MODULES.has(name)) return next === '.';
  return MEMBERS.has(name) && (!hasNearName || next === '(' || next === '[');
}
