# Results are declared as this base class, but each kind of array has members of its own.
from typing import Any

class ExtensionArray:
    def __getattr__(self, name: str) -> Any: ...
