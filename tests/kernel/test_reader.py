import base64
import builtins
import json
import os
import sys
import zipfile
import zlib
from pathlib import Path

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from jupyterlab_typecheck.kernel import bootstrap, packages, reader

SOURCES = {path.stem: path.read_text() for path in Path(reader.__file__).parent.glob("*.py")}


@pytest.fixture
def site(tmp_path, monkeypatch):
    folder = tmp_path / "site"
    folder.mkdir()
    monkeypatch.syspath_prepend(folder)
    return folder


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def read(site, package, wanted=(), hints=(), held=()):
    reply = reader.read_package(str(site), package, list(wanted), list(hints), list(held))
    return json.loads(zlib.decompress(base64.b64decode(reply)))


def call(function, **arguments):
    request = json.dumps({"modules": SOURCES, "function": function, "arguments": arguments})
    return bootstrap.answer(request).content


def test_sends_the_source_beside_a_package_stub_without_its_imports(site):
    write(site, {"pkg/__init__.pyi": "", "pkg/__init__.py": "from . import a", "pkg/a.py": ""})
    assert sorted(read(site, "pkg")["files"]) == ["pkg/__init__.py", "pkg/__init__.pyi"]


def test_sends_what_is_imported_and_hinted_and_prefers_stubs(site):
    write(
        site,
        {
            "pkg/__init__.py": "from .a import (\n  b,  # why\n  c as d,\n)\nimport pkg.e, other",
            "pkg/a/__init__.py": "from ..f import name",
            **{f"pkg/{name}": "" for name in ["a/b.py", "a/c.py", "e.py", "e.pyi", "f.py"]},
            **{f"pkg/{name}": "" for name in ["hinted.py", "unused.py", "py.typed"]},
            "other.py": "",
        },
    )
    files = read(site, "pkg", hints=["pkg.hinted.thing"])["files"]
    assert sorted(name.removeprefix("pkg/") for name in files) == [
        *["__init__.py", "a/__init__.py", "a/b.py", "a/c.py"],
        *["e.pyi", "f.py", "hinted.py", "py.typed"],
    ]
    assert list(read(site, "pkg", ["pkg/unused.py"], held=files)["files"]) == ["pkg/unused.py"]


def test_follows_imports_in_a_stub_package(site):
    write(site, {"pkg-stubs/__init__.pyi": "from pkg.a import x", "pkg-stubs/a.pyi": ""})
    assert len(read(site, "pkg-stubs")["files"]) == 2


def test_a_full_reply_still_holds_what_was_asked_for(site, monkeypatch):
    monkeypatch.setattr(reader, "REPLY_CHARACTERS", 1)
    write(site, {"pkg/a.py": "from . import c", "pkg/b.py": "b", "pkg/c.py": ""})
    assert list(read(site, "pkg", ["pkg/a.py", "pkg/b.py"])["files"]) == ["pkg/a.py", "pkg/b.py"]


def test_reads_only_python_files_under_the_import_path(site, tmp_path):
    write(site, {"pkg/data.csv": "1", "pkg/fast.abi3.so": "1", "pkg/__pycache__/a.pyc": ""})
    write(tmp_path, {"outside.py": "1"})
    wanted = ["pkg/data.csv", "pkg/fast.abi3.so", "pkg/../../outside.py"]
    reply = read(site, "pkg", wanted)
    assert reply["paths"] == ["pkg/", "pkg/fast.abi3.so"]
    assert reply["files"] == dict.fromkeys(wanted)
    with pytest.raises(ValueError, match="not on the import path"):
        read(tmp_path, "outside.py", ["outside.py"])


@pytest.mark.parametrize("inner", ["", "python/lib/"])
def test_a_zip_file_on_the_path_is_read_as_a_folder(tmp_path, monkeypatch, inner):
    with zipfile.ZipFile(tmp_path / "spark.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{inner}pkg/__init__.py", "from . import a")
        archive.writestr(f"{inner}pkg/a.py", "x = 1")
        archive.writestr(f"{inner}pkg/secret.csv", "1,2")
    folder = tmp_path / "spark.zip" / inner
    monkeypatch.syspath_prepend(folder)
    assert list(reader.survey({}, [])["changed"][str(folder)]["packages"]) == ["pkg/"]
    assert read(folder, "pkg", ["pkg/secret.csv"])["files"] == {
        "pkg/__init__.py": "from . import a",
        "pkg/a.py": "x = 1",
        "pkg/secret.csv": None,
    }


def test_of_an_editable_project_only_the_package_is_read(site, tmp_path):
    project = tmp_path / "project"
    write(project, {"mine/__init__.py": "x = 1", "setup.py": ""})
    mapping = f"MAPPING = {{'mine': {str(project / 'mine')!r}}}"
    write(site, {"mine.pth": "import finder; finder.install()", "finder.py": mapping})
    assert reader.survey({}, [])["changed"][str(project)]["packages"] == {"mine/": None}
    assert read(project, "mine")["files"] == {"mine/__init__.py": "x = 1"}
    with pytest.raises(ValueError, match="not on the import path"):
        read(project, "setup.py")


@pytest.mark.parametrize(
    "saved",
    ["é = 1\n".encode("utf-8-sig"), "é = 1\r\n".encode(), b"# coding: latin-1\n\xe9 = 1\n"],
)
def test_decodes_as_python_does(site, saved):
    write(site, {"a.py": saved})
    assert read(site, "a.py", ["a.py"])["files"]["a.py"].split("\n")[-2:] == ["é = 1", ""]


def test_a_loop_of_links_ends_and_a_huge_folder_is_refused(site, monkeypatch):
    write(site, {"pkg/a.py": "", "pkg/b.py": ""})
    os.symlink(site / "pkg", site / "pkg" / "again")
    assert read(site, "pkg")["paths"] == ["pkg/", "pkg/a.py", "pkg/b.py"]
    monkeypatch.setattr(packages, "MAX_ENTRIES", 2)
    with pytest.raises(ValueError, match="more than 2 files"):
        read(site, "pkg")


def test_an_install_changes_only_the_versions_that_it_touches(site):
    write(site, {"a/x.py": "", "a-1.dist-info/RECORD": "a/x.py,,", "loose.py": ""})
    write(site, {"ns/one.py": "", "one-1.dist-info/RECORD": "ns/one.py,,"})
    before = reader.survey({}, [])["changed"][str(site)]
    known = {str(site): before["fingerprint"]}
    write(site, {"__pycache__/loose.pyc": "", "a/__pycache__/x.pyc": ""})
    assert str(site) not in reader.survey(known, [])["changed"]

    write(site, {"ns/two.py": "", "two-1.dist-info/RECORD": "ns/two.py,,"})
    after = reader.survey(known, [])["changed"][str(site)]["packages"]
    assert after["a/"] == before["packages"]["a/"] is not None
    assert after["ns/"] != before["packages"]["ns/"]
    assert after["loose.py"] is None


def test_a_call_from_text_imports_nothing_that_it_reads(site):
    write(site, {"pkg/__init__.py": "raise SystemExit"})
    modules = set(sys.modules)
    reply = call(
        "reader.read_package", folder=str(site), package="pkg", wanted=[], hints=[], held=[]
    )
    assert "value" in reply
    assert set(sys.modules) == modules


def test_an_error_comes_back_as_a_value():
    assert call("reader.survey")["error"].startswith("TypeError")


def test_only_a_fresh_kernel_gives_all_its_names(tmp_path):
    config = Config({"HistoryManager": {"enabled": False}})
    shell = InteractiveShell.instance(config=config, ipython_dir=str(tmp_path))
    try:
        shell.push({"spark": 1})
        shell.push({"from_startup": 1}, interactive=False)
        assert reader.survey({}, [])["names"] == ["from_startup", "spark"]
        shell.run_cell("mine = 1", store_history=True)
        survey = reader.survey({}, [])
        assert (survey["isFresh"], survey["names"]) == (False, ["from_startup"])
    finally:
        InteractiveShell.clear_instance()


def test_stand_ins_leave_what_is_there_alone(monkeypatch):
    monkeypatch.setattr(builtins, "reveal_locals", "theirs", raising=False)
    call("stand_ins.add")
    assert builtins.reveal_type(7) == 7
    call("stand_ins.remove")
    assert not hasattr(builtins, "reveal_type")
    assert builtins.reveal_locals == "theirs"
