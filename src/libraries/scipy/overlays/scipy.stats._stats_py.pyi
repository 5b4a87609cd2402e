from scipy._lib._bunch import _make_tuple_bunch

# The functions below add `correlation` to each result after making it.
SignificanceResult = _make_tuple_bunch(
    "SignificanceResult", ["statistic", "pvalue"], ["correlation"]
)

class _ResultByName:
    spearmanr: SignificanceResult
    kendalltau: SignificanceResult
    pointbiserialr: SignificanceResult
