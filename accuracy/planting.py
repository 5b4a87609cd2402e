"""Finds the places in a notebook where one small change makes a line raise whenever it runs.

Only syntax decides, so that the choice owes nothing to what the checker is able to see.
"""

import ast
import builtins
import keyword
import random
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .notebooks import Notebook

Change = tuple[ast.expr | ast.alias | ast.keyword, str]
"""A node, and the text that takes its place."""

SHORTEST_MISSPELT = 4


@dataclass(frozen=True)
class Mistake:
    kind: str
    cell: int
    line: int
    text: str
    """The whole line, with the mistake in it."""


class Speller:
    """Misspells by swapping two neighbouring letters, and never gives a word that is in use."""

    def __init__(self, notebooks: list[Notebook], chance: random.Random) -> None:
        texts = [cell.text for notebook in notebooks for cell in notebook.cells.values()]
        everything = " ".join([*texts, *dir(builtins), *keyword.kwlist])
        self.words = set(re.findall(r"\w+", everything.lower()))
        self.chance = chance

    def misspell(self, name: str) -> list[str]:
        """One misspelling, or none."""
        places = [pair.start() for pair in re.finditer(r"(?<=.)(?=[a-z]{2})", name)]
        swapped = [f"{name[:at]}{name[at + 1]}{name[at]}{name[at + 2 :]}" for at in places]
        unused = [word for word in swapped if word.lower() not in self.words]
        return [self.chance.choice(unused)] if unused and len(name) >= SHORTEST_MISSPELT else []


class Names:
    """Everything that binds each name, in any scope of any cell."""

    def __init__(self, notebook: Notebook) -> None:
        self.trees: dict[int, ast.Module] = {}
        self.bindings: dict[str, list[ast.AST]] = defaultdict(list)
        self.has_getattr = any("__getattr__" in cell.text for cell in notebook.cells.values())
        for number, cell in notebook.cells.items():
            if cell.kind != "code":
                continue
            if tree := _parse(cell.text):
                self.trees[number] = tree
                self._add(tree)
            else:
                # A cell that cannot be read might bind any word in it.
                for word in re.findall(r"\w+", cell.text):
                    self.bindings[word].append(ast.Pass())

    def _add(self, parent: ast.AST) -> None:
        for node in ast.iter_child_nodes(parent):
            match node:
                case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                    self.bindings[name].append(parent)
                case ast.alias():
                    self.bindings[(node.asname or node.name).partition(".")[0]].append(parent)
                case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                    self.bindings[node.name].append(node)
            self._add(node)

    def of(self, node: ast.expr) -> list[ast.AST]:
        return self.bindings[node.id] if isinstance(node, ast.Name) else []

    def only_bound_by(self, node: ast.expr, *kinds: type[ast.AST]) -> bool:
        return bool(self.of(node)) and all(isinstance(each, kinds) for each in self.of(node))

    def comes_from_import(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Attribute):
            return self.comes_from_import(node.value)
        return any(isinstance(each, ast.Import | ast.ImportFrom) for each in self.of(node))

    def parameters_of(self, call: ast.Call) -> ast.arguments | None:
        """Known when the name that is called has one binding: a `def` with no decorator."""
        match self.of(call.func):
            case [ast.FunctionDef(decorator_list=[], args=parameters)]:
                return parameters
        return None

    def is_number(self, node: ast.expr | None, through_names: bool = True) -> bool:
        match node:
            case ast.Constant(value=int() | float()):
                return True
            case ast.BinOp(left=left, right=right):
                return self.is_number(left, through_names) and self.is_number(right, through_names)
            case ast.Call(func=ast.Name(id="len" | "int" | "float" as name)):
                return not self.bindings[name]
            case ast.Name() if through_names and self.only_bound_by(
                node, ast.Assign, ast.AugAssign
            ):
                return all(self.is_number(vars(each)["value"], False) for each in self.of(node))
        return False


def _parse(text: str) -> ast.Module | None:
    if "\r" in text or text.lstrip().startswith("%%"):
        return None
    without_magics = re.sub(r"(?m)^( *)[%!][^=\s].*", r"\1pass", text)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(without_magics)
    except (SyntaxError, ValueError):
        return None


def _unguarded(node: ast.AST) -> Iterator[ast.AST]:
    """Leaves out what a handler might catch, and what is not evaluated as an expression."""
    if isinstance(node, ast.Try | ast.TryStar | ast.JoinedStr | ast.pattern):
        return
    yield node
    annotation = getattr(node, "annotation", None) or getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child is not annotation:
            yield from _unguarded(child)


def _misspelt_attribute(node: ast.Attribute, speller: Speller) -> Iterator[Change]:
    for typo in speller.misspell(node.attr):
        yield node, ast.unparse(ast.Attribute(node.value, typo))


def _variable(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    binders = ast.Assign, ast.AugAssign, ast.For, ast.Tuple, ast.arguments
    match node:
        case ast.Name(ctx=ast.Load()) if names.only_bound_by(node, *binders):
            yield from ((node, typo) for typo in speller.misspell(node.id))


def _method(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    match node:
        case ast.Call(func=ast.Attribute() as method):
            if not names.has_getattr and not names.comes_from_import(method):
                yield from _misspelt_attribute(method, speller)


def _module_attribute(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    match node:
        case ast.Attribute(ctx=ast.Load()) if names.only_bound_by(node.value, ast.Import):
            yield from _misspelt_attribute(node, speller)


def _imported_name(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    if isinstance(node, ast.ImportFrom) and node.module != "__future__":
        for alias in node.names:
            for typo in speller.misspell(alias.name):
                yield alias, ast.unparse(ast.alias(typo, alias.asname))


def _keyword(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    if isinstance(node, ast.Call) and (declared := names.parameters_of(node)):
        for given in node.keywords if not declared.kwarg else ():
            for typo in speller.misspell(given.arg or ""):
                yield given, ast.unparse(ast.keyword(typo, given.value))


def _missing_argument(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    if isinstance(node, ast.Call) and (declared := names.parameters_of(node)):
        required = len(declared.posonlyargs) + len(declared.args) - len(declared.defaults)
        unpacks = any(isinstance(each, ast.Starred) for each in node.args)
        if 0 < len(node.args) <= required and not unpacks and all(k.arg for k in node.keywords):
            yield node, ast.unparse(ast.Call(node.func, node.args[:-1], node.keywords))


def _text_plus_number(node: ast.AST, names: Names, speller: Speller) -> Iterator[Change]:
    match node:
        case ast.Expr(value=ast.Call(func=ast.Name(id="print"), args=shown)):
            pass
        case ast.Expr(value=value):
            shown = [value]
        case _:
            return
    for each in shown:
        if names.is_number(each) and not isinstance(each, ast.Constant):
            yield each, ast.unparse(ast.BinOp(ast.Constant("result: "), ast.Add(), each))


KINDS: dict[str, Callable[[ast.AST, Names, Speller], Iterator[Change]]] = {
    "variable": _variable,
    "method": _method,
    "module attribute": _module_attribute,
    "imported name": _imported_name,
    "keyword": _keyword,
    "missing argument": _missing_argument,
    "text plus number": _text_plus_number,
}


def possible_mistakes(notebook: Notebook, speller: Speller) -> dict[str, list[Mistake]]:
    """Those in cells that ran cleanly, and within one line, so that the place is beyond doubt."""
    names = Names(notebook)
    found: dict[str, list[Mistake]] = {kind: [] for kind in KINDS}
    for cell, tree in names.trees.items():
        for node in _unguarded(tree) if notebook.cells[cell].ran_cleanly else ():
            for kind, changes in KINDS.items():
                for old, new in changes(node, names, speller):
                    if old.lineno == old.end_lineno:
                        # Python counts columns in bytes.
                        line = notebook.line(cell, old.lineno).encode()
                        text = line[: old.col_offset] + new.encode() + line[old.end_col_offset :]
                        found[kind].append(Mistake(kind, cell, old.lineno, text.decode()))
    return found
