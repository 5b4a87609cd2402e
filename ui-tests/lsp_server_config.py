"""The test server with jupyterlab-lsp, and ruff as its language server. It has no password."""

import os
import sys

from jupyterlab.galata import configure_jupyter_server

c = get_config()  # noqa: F821
configure_jupyter_server(c)
c.ServerApp.ip = "127.0.0.1"
c.ServerApp.allow_root = hasattr(os, "geteuid") and os.geteuid() == 0
c.LabApp.extension_manager = "readonly"
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabServerApp.extra_labextensions_path = [
    c.LabServerApp.extra_labextensions_path,
    os.path.abspath("../build/lsp/share/jupyter/labextensions"),
]
c.LanguageServerManager.autodetect = False
c.LanguageServerManager.language_servers = {
    "ruff": {
        "version": 2,
        "argv": [sys.executable, "-m", "ruff", "server"],
        "languages": ["python"],
        "mime_types": ["text/python", "text/x-python", "text/x-ipython"],
    }
}
