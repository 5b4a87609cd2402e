from typing import Any

class Variable:
    # Calling the class makes an instance of a subclass, which has these.
    def numpy(self) -> Any: ...
    @property
    def handle(self) -> Any: ...
