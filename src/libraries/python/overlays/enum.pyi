from typing import TypeVar

_T = TypeVar("_T")

# An enum takes the wrapper off again, so the attribute is the plain value.
def nonmember(value: _T) -> _T: ...
