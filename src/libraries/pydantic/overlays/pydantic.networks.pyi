# A model's field of these classes is always given as text.
class _BaseUrl:
    _converted_from: str

class _BaseMultiHostUrl:
    _converted_from: str
