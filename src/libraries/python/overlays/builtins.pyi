import sys

if sys.version_info >= (3, 15):
    class frozendict:
        # The stubs declare an `__init__` that refuses all that `__new__` takes. Python has none.
        def __init__(self, /, *args: object, **kwargs: object) -> None: ...
