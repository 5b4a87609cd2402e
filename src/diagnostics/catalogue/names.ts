/** Codes about syntax, names and imports, and the notes that a check is incomplete. */
import type { Entries } from './entry';

export const NAME_ENTRIES = {
  syntax: {
    title: 'The code is not valid Python',
    explanation:
      'The cell cannot be parsed, or uses syntax that the Python version being checked for ' +
      'lacks. Other cells are still checked. Of the ignore comments, only `# type: ' +
      'ignore[syntax]` hides this.',
    wrong: `\
if len("abc") > 2
    print("long")`,
    right: `\
if len("abc") > 2:
    print("long")`
  },
  'name-defined': {
    title: 'A name is not defined',
    explanation:
      'No cell binds the name, or it was deleted with `del`. A star import from a module that ' +
      'cannot be found turns this off, because any name might come from it.',
    shared: 'total = 3',
    wrong: 'print(totl)',
    right: 'print(total)'
  },
  'used-before-def': {
    title: 'A name is used before it is bound',
    explanation:
      'The name is bound only further down. That may work in a kernel that has run the later ' +
      'code, and fails when the notebook is run from the top. Function bodies may use later ' +
      'names freely.',
    wrong: `\
print(rate)
rate = 0.2`,
    right: `\
rate = 0.2
print(rate)`
  },
  'import-not-found': {
    title: 'A module cannot be found',
    explanation:
      'The module is not in the standard library, the environment that was searched, or a ' +
      'folder on the import path. Install it, correct its name, or set `ignore_missing_imports` ' +
      'for it. Nothing that comes from it is checked.',
    wrong: 'import colections',
    right: 'import collections'
  },
  'attr-defined': {
    title: 'An attribute does not exist',
    explanation:
      'The object, class or module has no attribute of this name. It is reported only when ' +
      'every base class is known and there is no `__getattr__`.',
    shared: 'names = ["Ada"]',
    wrong: 'names.add("Grace")',
    right: 'names.append("Grace")'
  },
  'union-attr': {
    title: 'An attribute is missing from part of a union',
    explanation:
      'The value may be of several types and one of them, often `None`, lacks the attribute. ' +
      'Test for that case first.',
    shared: `\
import re

found = re.search("[0-9]+", "room 12")`,
    wrong: 'print(found.group())',
    right: `\
if found:
    print(found.group())`
  },
  deprecated: {
    title: 'Something deprecated is used',
    explanation:
      'The function, class or overload is marked with `@deprecated`. It still runs, and may be ' +
      'removed in a later release.',
    shared: `\
from typing_extensions import deprecated

def load() -> None: ...

@deprecated("Use load")
def read() -> None: ...`,
    wrong: 'read()',
    right: 'load()'
  },
  'no-redef': {
    title: 'A name is declared twice',
    explanation:
      'One scope declares the same name twice, so the first declaration is lost. A later cell ' +
      'may define a name again, and an unannotated variable may always be bound again.',
    wrong: `\
class Circle:
    def area(self) -> float:
        return 3.14

    def area(self) -> str:
        return "round"`,
    right: `\
class Circle:
    def area(self) -> float:
        return 3.14

    def shape(self) -> str:
        return "round"`
  },
  misc: {
    title: 'Another rule of the type system is broken',
    explanation:
      'The code for mistakes that have none of their own, such as assigning to a `Final` name, ' +
      'unpacking the wrong number of values or a bad `# mypy:` comment. The message names the ' +
      'rule.',
    shared: `\
from typing import Final

LIMIT: Final = 10`,
    wrong: 'LIMIT = 20',
    right: 'doubled = LIMIT * 2'
  },
  limit: {
    title: 'A limit was reached',
    explanation:
      'The code is larger, or nested more deeply, than a stated limit, so part of it was not ' +
      'checked. The note names the limit. Move pasted data to a file, or split the cell. The ' +
      'command exits with 2.'
  },
  internal: {
    title: 'The checker failed',
    explanation:
      'A fault in the checker kept it from checking this code; your code may well be right. ' +
      'Other cells are still checked, and the command exits with 2. Please report it, with the ' +
      'cell.'
  }
} satisfies Entries;
