from scipy._lib._bunch import _make_tuple_bunch

# Newer versions add `zstatistic` to a result after making it.
MannwhitneyuResult = _make_tuple_bunch(
    "MannwhitneyuResult", ["statistic", "pvalue"], ["zstatistic"]
)

class _ResultByName:
    mannwhitneyu: MannwhitneyuResult
