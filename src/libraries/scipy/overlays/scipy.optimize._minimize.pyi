from scipy.optimize._optimize import OptimizeResult

# Each chooses among many solvers, which all give this class.
class _ResultByName:
    minimize: OptimizeResult
    minimize_scalar: OptimizeResult
