class ARIMA:
    # The class of the result is looked up in a table.
    _returns_fit: ARIMAResults

class ARIMAResults: ...
