from collections.abc import Callable
from typing import Any

# The old names, such as `findAll`, take what the new ones take. The library declares one argument.
def _deprecated_function_alias(*args: Any, **kwargs: Any) -> Callable[..., Any]: ...
