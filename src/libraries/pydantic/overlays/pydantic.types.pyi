# A model's field of these classes is always given as the plain value.
class SecretStr:
    _converted_from: str

class SecretBytes:
    _converted_from: bytes
