from pyspark.ml.classification import (
    BinaryLogisticRegressionTrainingSummary,
    BinaryRandomForestClassificationTrainingSummary,
)

# With two classes a summary is of the binary kind, which has all that the general one has.
class LogisticRegressionModel:
    @property
    def summary(self) -> BinaryLogisticRegressionTrainingSummary: ...

class RandomForestClassificationModel:
    @property
    def summary(self) -> BinaryRandomForestClassificationTrainingSummary: ...
