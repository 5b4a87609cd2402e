/** Tiny stand-ins for numpy, pandas and polars, laid out like the real ones so that overlays apply. */

/** Methods that take anything. An empty result leaves them unannotated. */
function methods(names: string, result = ''): string {
  const returns = result && ` -> ${result}`;
  return names
    .split(/\s+/)
    .map(name => `    def ${name}(self, *args, **kwargs)${returns}: return self.run()`)
    .join('\n');
}

const NUMPY = {
  'numpy/__init__.pyi': `
from typing import Any
class ndarray[Shape, Kind]:
    def sum(self) -> Any: ...
class ufunc:
    def __call__(self, x: Any) -> ndarray[Any, Any]: ...
log: ufunc`
};

const PANDAS = {
  'pandas/__init__.py': `
from pandas.core.frame import DataFrame
from pandas.core.series import Series
from pandas.core.indexes.base import Index
from pandas.core.reshape.merge import merge
from pandas.io.readers import read_csv`,
  'pandas/core/__init__.py': '',
  'pandas/core/arraylike.py': 'class OpsMixin: pass',
  'pandas/core/indexing.py': `
class _LocIndexer:
    def __setitem__(self, key, value): pass
class _iLocIndexer: pass`,
  'pandas/core/generic.py': `
from typing import Self
class NDFrame:
    def __getattr__(self, name): return self.run()
    def __setitem__(self, key, value): pass
    def __delitem__(self, key): pass
    def __contains__(self, key) -> bool: ...
    def __len__(self) -> int: ...
${methods('head copy fillna add_prefix', 'Self')}
${methods('pipe')}`,
  'pandas/core/frame.py': `
from pandas.core.arraylike import OpsMixin
from pandas.core.generic import NDFrame
from pandas.core.groupby.generic import DataFrameGroupBy
class DataFrame(NDFrame, OpsMixin):
    shape: tuple[int, int]
    def __init__(self, data=None, index=None, columns=None): pass
${methods('assign drop dropna rename sort_values merge set_index reset_index', '"DataFrame"')}
${methods('groupby', 'DataFrameGroupBy')}
${methods('insert iterrows mean')}`,
  'pandas/core/series.py': `
from pandas.core.arraylike import OpsMixin
from pandas.core.generic import NDFrame
class Series(OpsMixin, NDFrame):
${methods('mean sum')}
${methods('isin', '"Series"')}`,
  'pandas/core/indexes/__init__.py': '',
  'pandas/core/indexes/base.py': `class Index:\n${methods('tolist')}`,
  'pandas/core/strings/__init__.py': '',
  'pandas/core/strings/accessor.py': `
class StringMethods:
    def lower(self): return self.run()
    def contains(self, pat, case=True): return self.run()
    def run(self): raise NotImplementedError`,
  'pandas/core/groupby/__init__.py': '',
  'pandas/core/groupby/generic.py': `
class SeriesGroupBy:
${methods('sum')}
class DataFrameGroupBy:
${methods('sum agg')}`,
  'pandas/core/reshape/__init__.py': '',
  'pandas/core/reshape/merge.py': 'def merge(left, right, **keys): pass',
  'pandas/io/__init__.py': '',
  'pandas/io/readers.py': `
from collections.abc import Iterator
from typing import overload
from pandas.core.frame import DataFrame
@overload
def read_csv(path: str, *, chunksize: None = ...) -> DataFrame: ...
@overload
def read_csv(path: str, *, chunksize: int | None = ...) -> Iterator[DataFrame]: ...`,
  'pandas/plotting/__init__.py': 'from pandas.plotting._core import PlotAccessor',
  'pandas/plotting/_core.py': `class PlotAccessor:\n${methods('bar', '"PlotAccessor"')}`
};

const POLARS = {
  'polars/py.typed': '',
  'polars/__init__.py': `
from polars.dataframe.frame import DataFrame
from polars.functions.col import col`,
  'polars/expr/__init__.py': '',
  'polars/expr/expr.py': `
class Expr:
    name: "Expr"
${methods('alias sum over suffix __mul__ __gt__ __and__', '"Expr"')}`,
  'polars/functions/__init__.py': '',
  'polars/functions/col.py': `
from polars.expr.expr import Expr
class Col:
    def __call__(self, *names: object) -> Expr: ...
    def __getattr__(self, name: str) -> Expr: ...
col: Col`,
  'polars/series/__init__.py': '',
  'polars/series/series.py': `class Series:\n${methods('max', 'float | str | None')}`,
  'polars/dataframe/__init__.py': '',
  'polars/dataframe/group_by.py': `
from polars.dataframe.frame import DataFrame
class GroupBy:
${methods('agg', 'DataFrame')}`,
  'polars/dataframe/frame.py': `
from polars.dataframe.group_by import GroupBy
from polars.series.series import Series
class DataFrame:
    def __init__(self, data=None, schema=None): ...
    def __getitem__(self, key: str) -> Series: ...
${methods('select with_columns filter sort drop rename join with_row_index', '"DataFrame"')}
${methods('group_by', 'GroupBy')}`
};

export const SITE = '/site';

export const LIBRARIES = Object.fromEntries(
  Object.entries({ ...NUMPY, ...PANDAS, ...POLARS }).map(([path, text]) => [
    `${SITE}/${path}`,
    text
  ])
);
