# The members of `.cat` are copied from `Categorical` at run time.
from collections.abc import Callable

from pandas import Index, Series

class CategoricalAccessor:
    categories: Index
    ordered: bool
    add_categories: Callable[..., Series]
    as_ordered: Callable[..., Series]
    as_unordered: Callable[..., Series]
    remove_categories: Callable[..., Series]
    remove_unused_categories: Callable[..., Series]
    rename_categories: Callable[..., Series]
    reorder_categories: Callable[..., Series]
    set_categories: Callable[..., Series]
