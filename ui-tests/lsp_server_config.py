"""The test server with jupyterlab-lsp, and ruff as its language server."""

import os
import sys

load_subconfig("jupyter_server_config.py")  # noqa: F821
c = get_config()  # noqa: F821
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
