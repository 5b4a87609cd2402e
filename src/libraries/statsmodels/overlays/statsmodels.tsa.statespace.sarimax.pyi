class SARIMAX:
    # The class of the result is looked up in a table.
    _returns_fit: SARIMAXResults

class SARIMAXResults: ...
