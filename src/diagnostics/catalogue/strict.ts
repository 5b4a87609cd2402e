/** Codes that only strict mode, or the flag that each entry names, reports. */
import type { Entries } from './entry';

export const STRICT_ENTRIES = {
  'no-untyped-def': {
    title: 'A function lacks annotations',
    explanation:
      'A parameter or the result is not annotated, so calls cannot be checked against it. Its ' +
      'flags are `disallow_untyped_defs` and, for partly annotated functions alone, ' +
      '`disallow_incomplete_defs`.',
    wrong: `\
def double(amount):
    return amount * 2`,
    right: `\
def double(amount: int) -> int:
    return amount * 2`
  },
  'no-untyped-call': {
    title: 'A function without annotations is called',
    explanation:
      'Nothing says what the function takes, so the arguments go unchecked. Its flag is ' +
      '`disallow_untyped_calls`.',
    wrong: `\
def double(amount):
    return amount * 2

double(4)`,
    right: `\
def double(amount: int) -> int:
    return amount * 2

double(4)`
  },
  'untyped-decorator': {
    title: 'A decorator hides the type of a function',
    explanation:
      'The decorator has no annotations, so the signature of the function under it is lost. Its ' +
      'flag is `disallow_untyped_decorators`.',
    wrong: `\
def register(function):
    return function

@register
def ping() -> None: ...`,
    right: `\
from typing import TypeVar

F = TypeVar("F")

def register(function: F) -> F:
    return function

@register
def ping() -> None: ...`
  },
  'no-any-return': {
    title: 'Any is returned as a precise type',
    explanation:
      'The function promises a type, and returns a value of which nothing is known. Convert or ' +
      'test the value. Its flag is `warn_return_any`.',
    shared: 'import json',
    wrong: `\
def count(text: str) -> int:
    return json.loads(text)`,
    right: `\
def count(text: str) -> int:
    return int(json.loads(text))`
  },
  'var-annotated': {
    title: 'An empty collection needs an annotation',
    explanation:
      'Nothing in the same scope fills the collection, so the type of its elements is unknown. ' +
      'Its flag is `require_var_annotations`.',
    wrong: 'names = []',
    right: 'names: list[str] = []'
  },
  'comparison-overlap': {
    title: 'A comparison can never be true',
    explanation:
      'The two sides of `==`, `is` or `in` have no value in common. Its flag is ' +
      '`strict_equality`.',
    shared: 'answer = input()',
    wrong: 'print(answer == 42)',
    right: 'print(answer == "42")'
  },
  'redundant-cast': {
    title: 'A cast changes nothing',
    explanation:
      'The value already has the type to which it is cast. Its flag is `warn_redundant_casts`.',
    wrong: `\
from typing import cast

size = cast(int, len("abc"))`,
    right: 'size = len("abc")'
  },
  'unused-ignore': {
    title: 'An ignore comment silences nothing',
    explanation:
      'There is no message on the line, or none with a code that the comment names. Left in ' +
      'place, it would hide a later mistake. Its flag is `warn_unused_ignores`.',
    wrong: 'count: int = 3  # type: ignore[assignment]',
    right: 'count: int = 3'
  }
} satisfies Entries;
