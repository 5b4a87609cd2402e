from typing import Any

from pyspark.core.rdd import RDD
from pyspark.mllib.stat._statistics import MultivariateStatisticalSummary

# The rows may be lists or arrays too, and a matrix of correlations is numpy's.
class Statistics:
    @staticmethod
    def colStats(rdd: RDD[Any]) -> MultivariateStatisticalSummary: ...
    @staticmethod
    def corr(x: RDD[Any], y: RDD[Any] | str | None = ..., method: str | None = ...) -> Any: ...
