/** Codes about expressions, calls and assignments. */
import type { Entries } from './entry';

export const VALUE_ENTRIES = {
  'arg-type': {
    title: 'An argument has the wrong type',
    explanation:
      'The argument does not fit the annotation of its parameter. A `list[int]` does not fit ' +
      '`list[float]`, because the function could add a float to it: annotate a parameter that ' +
      'is only read as `Sequence` or `Mapping`.',
    shared: `\
def double(amount: int) -> int:
    return amount * 2`,
    wrong: 'double("21")',
    right: 'double(21)'
  },
  'call-arg': {
    title: 'A call has the wrong arguments',
    explanation:
      'An argument is missing, there is one too many, or a keyword is not among the parameters.',
    shared: 'def greet(name: str, loudly: bool = False) -> None: ...',
    wrong: 'greet("Ada", loud=True)',
    right: 'greet("Ada", loudly=True)'
  },
  'call-overload': {
    title: 'No overload accepts the arguments',
    explanation:
      'The function has several signatures, and the arguments fit none. The message shows the ' +
      'nearest and what broke it.',
    shared: `\
from typing import overload

@overload
def size(of: str) -> int: ...
@overload
def size(of: bytes) -> int: ...
def size(of: str | bytes) -> int:
    return len(of)`,
    wrong: 'size(1.5)',
    right: 'size("1.5")'
  },
  assignment: {
    title: 'A value does not fit its variable',
    explanation:
      'The variable, attribute or parameter is annotated with a type that the value does not ' +
      'have. In a notebook the annotation holds until a later cell annotates the name again.',
    wrong: 'count: int = "3"',
    right: 'count: int = 3'
  },
  operator: {
    title: 'An operator does not support its operands',
    explanation:
      'Neither operand defines the operation for the other, or something that is not callable ' +
      'is called.',
    shared: 'age = 36',
    wrong: 'label = "Age: " + age',
    right: 'label = "Age: " + str(age)'
  },
  index: {
    title: 'A subscript is wrong',
    explanation: 'The value cannot be indexed, or not with a key of this type.',
    shared: 'prices: dict[str, float] = {"tea": 2.5}',
    wrong: 'prices[0]',
    right: 'prices["tea"]'
  },
  'list-item': {
    title: 'A list item has the wrong type',
    explanation:
      'An item of a list display does not fit the element type that is expected of the list.',
    wrong: 'sizes: list[int] = [1, "2"]',
    right: 'sizes: list[int] = [1, 2]'
  },
  'dict-item': {
    title: 'A dictionary entry has the wrong type',
    explanation:
      'A key or a value of a dictionary display does not fit the type that is expected of the ' +
      'dictionary.',
    wrong: 'stock: dict[str, int] = {"tea": "4"}',
    right: 'stock: dict[str, int] = {"tea": 4}'
  },
  'func-returns-value': {
    title: 'The result of a function that returns nothing is used',
    explanation: 'The function always returns `None`. Usually it changes its object in place.',
    shared: 'scores = [3, 1]',
    wrong: 'scores = scores.append(2)',
    right: 'scores.append(2)'
  },
  'str-format': {
    title: 'A format string does not fit its values',
    explanation:
      'An f-string, `format` or `%` is given too few values, or a value that its specification ' +
      'cannot show, such as text where it asks for a number.',
    shared: 'price = input()',
    wrong: 'print(f"{price:.2f}")',
    right: 'print(f"{float(price):.2f}")'
  },
  'unused-coroutine': {
    title: 'A coroutine is never awaited',
    explanation:
      'Calling an `async def` function only makes a coroutine. Its body does not run until that ' +
      'is awaited.',
    shared: 'async def save() -> None: ...',
    wrong: 'save()',
    right: 'await save()'
  },
  abstract: {
    title: 'An abstract class is instantiated',
    explanation:
      'The class is a protocol, or has abstract methods that no subclass on the way has ' +
      'implemented.',
    shared: `\
from abc import ABC, abstractmethod

class Shape(ABC):
    @abstractmethod
    def area(self) -> float: ...

class Dot(Shape):
    def area(self) -> float:
        return 0.0`,
    wrong: 'Shape()',
    right: 'Dot()'
  },
  'type-abstract': {
    title: 'An abstract class is given where a concrete one is needed',
    explanation:
      'Whoever takes a `type[T]` may instantiate it, so a protocol or an abstract class does ' +
      'not fit.',
    shared: `\
from typing import Protocol

class Runner(Protocol):
    def run(self) -> None: ...

class Local:
    def run(self) -> None: ...

def start(kind: type[Runner]) -> None:
    kind().run()`,
    wrong: 'start(Runner)',
    right: 'start(Local)'
  },
  'type-var': {
    title: 'A type does not fit a type variable',
    explanation:
      'The type that a type variable would stand for is outside its bound or its constraints.',
    shared: `\
from typing import TypeVar

Text = TypeVar("Text", str, bytes)

def twice(text: Text) -> Text:
    return text + text`,
    wrong: 'twice(4)',
    right: 'twice("4")'
  },
  dtype: {
    title: 'The elements are of the wrong kind',
    explanation:
      'What this column, array or tensor holds is known, and the line raises because of it: text ' +
      'where numbers are needed, a missing value, or float64 for a float32 layer.',
    shared: `\
import pandas as pd

menu = pd.DataFrame({"price": ["$3.50", "$4.25"]})`,
    wrong: 'menu["price"].mean()',
    right: 'menu["price"].str.lstrip("$").astype(float).mean()'
  },
  'not-fitted': {
    title: 'An estimator is used before it is fitted',
    explanation: 'Nothing has called `fit` on this scikit-learn estimator since it was made.',
    shared: `\
from sklearn.linear_model import Ridge

model = Ridge()`,
    wrong: 'model.predict([[3]])',
    right: 'model.fit([[1], [2]], [2, 4]).predict([[3]])'
  },
  shape: {
    title: 'Shapes do not fit',
    explanation:
      'The shapes of these arrays or tensors are known, and the line raises because of them. The ' +
      'message gives each shape and the cell that made it. A size that is not known fits anything.',
    shared: `\
import numpy as np

marks = np.ones((30, 4))`,
    wrong: 'marks / marks.sum(axis=1)',
    right: 'marks / marks.sum(axis=1, keepdims=True)'
  },
  'unknown-column': {
    title: 'A data frame has no such column',
    explanation:
      'The columns of this pandas or polars frame are known, from a file, a literal or the ' +
      'kernel, and this label is not among them. Nothing is said once the columns may have ' +
      'changed in a way that the checker cannot follow.',
    shared: `\
import pandas as pd

sales = pd.DataFrame({"shop": ["north", "south"], "revenue": [120, 80]})`,
    wrong: 'sales["revnue"].sum()',
    right: 'sales["revenue"].sum()'
  },
  'typeddict-item': {
    title: 'A TypedDict item is missing or wrong',
    explanation:
      'A required key is left out, a value has the wrong type, or a key that does not exist is ' +
      'read.',
    shared: `\
from typing import TypedDict

class Film(TypedDict):
    title: str
    year: int`,
    wrong: 'film: Film = {"title": "Alien"}',
    right: 'film: Film = {"title": "Alien", "year": 1979}'
  },
  'typeddict-unknown-key': {
    title: 'A TypedDict is given a key that it lacks',
    explanation:
      'The key is not declared in the `TypedDict`. Ignoring or disabling `typeddict-item` ' +
      'covers this code too.',
    shared: `\
from typing import TypedDict

class Film(TypedDict):
    title: str`,
    wrong: 'film: Film = {"title": "Alien", "year": 1979}',
    right: 'film: Film = {"title": "Alien"}'
  },
  'typeddict-readonly-mutated': {
    title: 'A read-only TypedDict item is changed',
    explanation:
      'The item is marked `ReadOnly`, so it cannot be assigned, updated or deleted. Build a new ' +
      'dictionary.',
    shared: `\
from typing_extensions import ReadOnly, TypedDict

class Film(TypedDict):
    year: ReadOnly[int]

film: Film = {"year": 1979}`,
    wrong: 'film["year"] = 1986',
    right: 'sequel: Film = {"year": 1986}'
  },
  'literal-required': {
    title: 'A TypedDict key is not a literal',
    explanation:
      'The type of an item depends on its key, so the key must be a literal, a `Final` name or ' +
      'of a `Literal` type.',
    shared: `\
from typing import Literal, TypedDict

class Film(TypedDict):
    title: str`,
    wrong: `\
def show(film: Film, key: str) -> None:
    print(film[key])`,
    right: `\
def show(film: Film, key: Literal["title"]) -> None:
    print(film[key])`
  },
  'assert-type': {
    title: 'An assert_type does not hold',
    explanation: 'The type of the expression is not exactly the one that `assert_type` names.',
    shared: 'from typing_extensions import assert_type',
    wrong: 'assert_type(len("abc"), str)',
    right: 'assert_type(len("abc"), int)'
  },
  'exhaustive-match': {
    title: 'A match statement leaves out a case',
    explanation: 'Some value of the subject matches no `case`. Add it, or end with `case _`.',
    wrong: `\
def label(ready: bool) -> None:
    match ready:
        case True:
            print("go")`,
    right: `\
def label(ready: bool) -> None:
    match ready:
        case True:
            print("go")
        case False:
            print("wait")`
  }
} satisfies Entries;
