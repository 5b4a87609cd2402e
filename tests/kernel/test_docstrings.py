import sys
import types

import pytest

from jupyterlab_typecheck.kernel.docstrings import find

SOURCE = '''
"""The module."""
calls = []
def __getattr__(name):
    calls.append(name)
class Loud:
    """The class."""
    @property
    def size(self):
        """The property."""
        calls.append("size")
    @classmethod
    def make(cls):
        """The class method."""
    def __getattribute__(self, name):
        calls.append(name)
class Computed:
    @property
    def __doc__(self):
        calls.append("__doc__")
loud, computed, number = Loud(), Computed(), 1
'''


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("", "The module."),
        ("Loud", "The class."),
        ("Loud.make", "The class method."),
        ("loud.size", "The property."),
        ("loud.absent", None),
        ("absent.deeper", None),
        ("computed", None),
        ("number", None),
    ],
)
def test_runs_none_of_the_module(monkeypatch, name, expected):
    module = types.ModuleType("watched")
    exec(SOURCE, vars(module))
    monkeypatch.setitem(sys.modules, "watched", module)
    assert find("watched", name) == expected
    assert module.calls == []


def test_reads_built_ins():
    assert find("builtins", "len") == len.__doc__
    assert find("builtins", "dict") == dict.__doc__
    assert find("builtins", "str.upper") == str.upper.__doc__
    assert find("builtins", "dict.fromkeys") == dict.fromkeys.__doc__
    assert find("builtins", "property") == property.__doc__


def test_imports_nothing():
    assert find("this", "") is None
    assert "this" not in sys.modules
