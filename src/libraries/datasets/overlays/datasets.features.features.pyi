from typing import Any

class Sequence:
    # `isinstance` takes a `List` for one of these.
    feature: Any
    length: int
