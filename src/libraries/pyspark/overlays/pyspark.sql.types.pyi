from typing import Any

class StructField:
    # Code knows the column's kind, and asks an array's type for its `elementType`.
    dataType: Any
