# Its `__getattr__` only suggests a near name: it accepts none.
from typing_extensions import Never

class _NamespaceSuggestMixin:
    def __getattr__(self, name: Never) -> Never: ...
