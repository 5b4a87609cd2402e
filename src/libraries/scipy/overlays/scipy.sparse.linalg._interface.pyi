from typing import Any

class LinearOperator:
    # Calling the class itself makes an instance of a subclass, which takes other arguments.
    def __init__(self, *args: Any, **kwargs: Any) -> None: ...
