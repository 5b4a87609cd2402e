from typing import Any

from pyspark.core.rdd import RDD as _RDD
from pyspark.resultiterable import ResultIterable

class RDD:
    # A group has a length, which the declared `Iterable` hides.
    def groupBy(self, f: Any, numPartitions: int | None = ..., partitionFunc: Any = ...) -> _RDD[tuple[Any, ResultIterable[Any]]]: ...
    def groupByKey(self, numPartitions: int | None = ..., partitionFunc: Any = ...) -> _RDD[tuple[Any, ResultIterable[Any]]]: ...
