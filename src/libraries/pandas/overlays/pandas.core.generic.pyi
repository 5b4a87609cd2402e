# A member `_returns_NAME` corrects the result of the method NAME and keeps its parameters, which
# differ between versions. `_returns` does so for every public method with no declared result.
# See src/inference/columns/results.ts.
from typing import Any, NoReturn

class NDFrame:
    # pandas 2 assigns it from `__nonzero__`.
    def __bool__(self) -> NoReturn: ...

    # It may give one value, of whatever type the table holds.
    _returns_squeeze: Any

    # Popular packages attach these to frames and series when they are imported or set up.
    progress_apply: Any  # tqdm
    progress_applymap: Any
    progress_map: Any
    parallel_apply: Any  # pandarallel
    parallel_applymap: Any
    parallel_map: Any
    swifter: Any
    hvplot: Any
    iplot: Any  # cufflinks
    plot_bokeh: Any
    profile_report: Any  # ydata-profiling
    ta: Any  # pandas-ta
    pint: Any
    spatial: Any  # arcgis
    vbt: Any  # vectorbt
