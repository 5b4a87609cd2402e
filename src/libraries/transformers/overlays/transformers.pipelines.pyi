from typing import Any

# The overloads leave out the tasks' other names, and that the model may imply the task.
def pipeline(task: str | None = ..., model: Any = ..., *args: Any, **kwargs: Any) -> Any: ...
