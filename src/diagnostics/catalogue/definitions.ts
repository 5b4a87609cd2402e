/** Codes about functions, classes and annotations. */
import type { Entries } from './entry';

export const DEFINITION_ENTRIES = {
  return: {
    title: 'A function may end without returning a value',
    explanation:
      'The function is annotated to return a value, and some path reaches its end, which ' +
      'returns `None`.',
    wrong: `\
def sign(number: int) -> str:
    if number < 0:
        return "-"`,
    right: `\
def sign(number: int) -> str:
    if number < 0:
        return "-"
    return "+"`
  },
  'return-value': {
    title: 'A returned value has the wrong type',
    explanation: 'The value does not fit the return annotation of the function.',
    wrong: `\
def half(number: int) -> int:
    return number / 2`,
    right: `\
def half(number: int) -> int:
    return number // 2`
  },
  'empty-body': {
    title: 'A function that must return a value has no body',
    explanation:
      'A body of only `pass` or `...` returns `None`. That is allowed in stubs, protocols, ' +
      'overloads and abstract methods.',
    wrong: `\
def area(radius: float) -> float:
    pass`,
    right: `\
def area(radius: float) -> float:
    raise NotImplementedError`
  },
  metaclass: {
    title: 'The metaclasses of a class and its bases conflict',
    explanation:
      "A class's metaclass must derive from the metaclass of each base. Python refuses the " +
      '`class` statement otherwise.',
    shared: `\
from abc import ABC, ABCMeta

class Registered(type): ...`,
    wrong: 'class Model(ABC, metaclass=Registered): ...',
    right: `\
class Both(Registered, ABCMeta): ...

class Model(ABC, metaclass=Both): ...`
  },
  override: {
    title: 'An override does not fit the member that it replaces',
    explanation:
      "A subclass must work wherever its base does: a method has to accept all that the base's " +
      'method accepts, and return only what that may return.',
    shared: `\
class Animal:
    def legs(self) -> int:
        return 4`,
    wrong: `\
class Bird(Animal):
    def legs(self) -> str:
        return "two"`,
    right: `\
class Bird(Animal):
    def legs(self) -> int:
        return 2`
  },
  'explicit-override': {
    title: 'An override is not marked',
    explanation:
      'The method replaces one of a base class and lacks `@override`, which would reveal a ' +
      'later renaming in the base.',
    shared: `\
from typing_extensions import override

class Job:
    def run(self) -> None: ...`,
    wrong: `\
class Backup(Job):
    def run(self) -> None: ...`,
    right: `\
class Backup(Job):
    @override
    def run(self) -> None: ...`
  },
  'safe-super': {
    title: 'An abstract method is called through super()',
    explanation:
      'The method of the base class is abstract and has no body, so the call returns `None` ' +
      'whatever it declares.',
    shared: `\
from abc import ABC, abstractmethod

class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...`,
    wrong: `\
class Dot(Shape):
    def area(self) -> float:
        return super().area()`,
    right: `\
class Dot(Shape):
    def area(self) -> float:
        return 0.0`
  },
  'no-overload-impl': {
    title: 'Overloads have no implementation',
    explanation:
      'Outside stubs and protocols, a series of `@overload` signatures must end with the ' +
      'function that runs.',
    shared: 'from typing import overload',
    wrong: `\
@overload
def echo(value: int) -> int: ...
@overload
def echo(value: str) -> str: ...`,
    right: `\
@overload
def echo(value: int) -> int: ...
@overload
def echo(value: str) -> str: ...
def echo(value: int | str) -> int | str:
    return value`
  },
  'overload-cannot-match': {
    title: 'An overload can never be chosen',
    explanation:
      'An earlier overload accepts every call that this one does. Put the narrower one first.',
    shared: 'from typing import overload',
    wrong: `\
@overload
def keep(value: object) -> object: ...
@overload
def keep(value: int) -> int: ...
def keep(value: object) -> object:
    return value`,
    right: `\
@overload
def keep(value: int) -> int: ...
@overload
def keep(value: object) -> object: ...
def keep(value: object) -> object:
    return value`
  },
  'overload-overlap': {
    title: 'Overloads overlap and disagree on the result',
    explanation:
      'A value that fits both overloads would get one result or the other, depending only on ' +
      "how it was annotated. Let the wider overload's result include the narrower one's.",
    shared: 'from typing import overload',
    wrong: `\
@overload
def parse(value: int) -> int: ...
@overload
def parse(value: object) -> str: ...
def parse(value: object) -> int | str:
    return value if isinstance(value, int) else str(value)`,
    right: `\
@overload
def parse(value: int) -> int: ...
@overload
def parse(value: object) -> int | str: ...
def parse(value: object) -> int | str:
    return value if isinstance(value, int) else str(value)`
  },
  'narrowed-type-not-subtype': {
    title: 'A TypeIs names a type that its parameter cannot have',
    explanation:
      '`TypeIs[T]` narrows the first parameter to `T`, so `T` must fit the annotation of that ' +
      'parameter.',
    shared: 'from typing_extensions import TypeIs',
    wrong: `\
def is_text(value: int) -> TypeIs[str]:
    return isinstance(value, str)`,
    right: `\
def is_text(value: object) -> TypeIs[str]:
    return isinstance(value, str)`
  },
  'valid-type': {
    title: 'An annotation is not a type',
    explanation:
      'The annotation is a value, a function, a module or an expression that the type system ' +
      'gives no meaning.',
    wrong: 'sizes: [int] = [1, 2]',
    right: 'sizes: list[int] = [1, 2]'
  },
  'valid-newtype': {
    title: 'A NewType is not based on a class',
    explanation:
      'The second argument of `NewType` must be a class that could be subclassed: not a union, ' +
      'a literal or `Any`.',
    shared: 'from typing import NewType',
    wrong: 'UserId = NewType("UserId", int | str)',
    right: 'UserId = NewType("UserId", int)'
  },
  'name-match': {
    title: "A type's name differs from its variable's",
    explanation:
      'The name that is given to `NamedTuple` or `TypedDict` must be that of the variable to ' +
      'which the result is assigned.',
    shared: 'from typing import TypedDict',
    wrong: 'Film = TypedDict("Movie", {"title": str})',
    right: 'Film = TypedDict("Film", {"title": str})'
  },
  'type-arg': {
    title: 'A generic type has the wrong type arguments',
    explanation:
      'The number of type arguments is not the one that the class takes. Strict mode ' +
      '(`disallow_any_generics`) also reports a generic type that has none, such as a bare ' +
      '`list`.',
    wrong: 'stock: dict[str] = {}',
    right: 'stock: dict[str, int] = {}'
  }
} satisfies Entries;
