from typing import Any

class Dataset:
    # `set_format` decides whether this is a dictionary, a frame or an array.
    def __getitem__(self, key: Any) -> Any: ...
