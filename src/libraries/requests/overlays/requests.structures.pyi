from typing import Any

class LookupDict:
    # `requests.codes.not_found` is a number; an unknown name raises.
    def __getattr__(self, key: str) -> Any: ...
