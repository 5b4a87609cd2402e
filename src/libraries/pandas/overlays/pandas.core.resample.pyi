# The reductions are unannotated.
from pandas import DataFrame, Series

class Resampler:
    def __getitem__(self, key: object) -> Resampler: ...
    _returns: Series | DataFrame
