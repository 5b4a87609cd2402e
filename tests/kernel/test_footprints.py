"""What the page's calls leave in an IPython shell. The browser tests cover whole kernels."""

import json
import sys
from pathlib import Path

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from jupyterlab_typecheck.kernel import bootstrap

SOURCES = {path.stem: path.read_text() for path in Path(bootstrap.__file__).parent.glob("*.py")}


@pytest.fixture
def shell():
    yield InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    InteractiveShell.clear_instance()


def expression(function, own=None, **arguments):
    call = {"modules": SOURCES, "function": function, "arguments": arguments, "ownRequest": own}
    return f"__import__({bootstrap.__name__!r}, fromlist=['']).answer({json.dumps(call)!r})"


def call(shell, function, **arguments):
    reply = shell.user_expressions({"answer": expression(function, **arguments)})
    return reply["answer"]["data"]["application/json"]["value"]


def expect(shell, page, **codes):
    cells = [{"cellId": key, "run": 1, "code": code, "names": ["x"]} for key, code in codes.items()]
    call(shell, "recorder.expect", page=page, cells=cells)


def collect(shell, page, stop=False):
    """The class of `x` after each cell."""
    return [
        (run["cellId"], run["snapshot"] and json.loads(run["snapshot"])["values"]["x"]["name"])
        for run in call(shell, "recorder.collect", page=page, stop=stop)
    ]


def test_an_answer_is_json_when_only_plain_text_is_displayed(shell):
    shell.display_formatter.active_types = ["text/plain"]
    assert "list" in call(shell, "docstrings.find", module="builtins", name="list.append")


def test_a_debugger_sees_nothing_of_the_libraries_that_a_call_uses(shell):
    shell.run_cell("import pandas\nx = pandas.DataFrame({'price': [1]})")
    expect(shell, "page", cell="y = x")
    files = set()
    tracer = sys.gettrace()
    sys.settrace(lambda frame, *_: files.add(frame.f_code.co_filename))
    try:
        snapshot = call(shell, "values.observe", names=["x"])
        shell.run_cell("y = x")
    finally:
        sys.settrace(tracer)
    assert "price" in snapshot
    assert collect(shell, "page") == [("cell", "DataFrame")]
    assert bootstrap.__file__ in files
    assert [file for file in files if "pandas" in file] == []
    assert sys.getprofile() is None


def test_a_call_sent_as_code_leaves_a_history_that_records_everything(shell):
    own = {"request_id": "request-7", "previous": None}
    ours = expression("docstrings.find", own, module="os", name="") + " and None"
    cells = ["a = 1", "b = 2", "c = 3", "seen = _i, _ii, _iii, _i4"]
    for code in [*cells[:3], ours, cells[3]]:
        result = shell.run_cell(code, store_history=True)
    assert shell.user_ns["In"] == ["", *cells]
    assert shell.user_ns["seen"] == ("c = 3", "b = 2", "a = 1", cells[3])
    assert result.execution_count == 4


def test_each_awaited_cell_is_seen_as_it_ended_and_then_the_hook_goes(shell):
    hooks = list(shell.events.callbacks["post_run_cell"])
    expect(shell, "page", first="x = 1", again="x = str(x)")
    expect(shell, "page", fails="x = 1 / 0", last="x = 1")
    for code in ["x = 1", "x = []", "x = str(x)", "x = 1 / 0"]:
        shell.run_cell(code)
    assert collect(shell, "another page") == []
    assert collect(shell, "page") == [("first", "int"), ("again", "str"), ("fails", None)]
    shell.run_cell("x = 1")
    assert collect(shell, "page") == [("last", "int")]
    assert shell.events.callbacks["post_run_cell"] == hooks


def test_a_cell_that_never_runs_can_be_given_up(shell):
    hooks = list(shell.events.callbacks["post_run_cell"])
    expect(shell, "page", cancelled="x = 1")
    assert collect(shell, "page", stop=True) == []
    assert shell.events.callbacks["post_run_cell"] == hooks
