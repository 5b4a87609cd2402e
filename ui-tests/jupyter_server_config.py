"""The server for the browser tests. It has no authentication: never use it for anything else."""

import os
import shutil

from jupyterlab.galata import configure_jupyter_server

for variable in ("JUPYTERLAB_GALATA_ROOT_DIR", "PYTHONPATH", "IPYTHONDIR"):
    folder = os.environ[variable]
    if os.path.basename(os.path.dirname(folder)) != "ui-tests":
        raise SystemExit(f"{variable} must be the folder that playwright.config.mjs names")
    shutil.rmtree(folder, ignore_errors=True)
    os.makedirs(folder)

c = get_config()  # noqa: F821
configure_jupyter_server(c)
c.ServerApp.ip = "127.0.0.1"
c.ServerApp.allow_root = hasattr(os, "geteuid") and os.geteuid() == 0
c.ServerApp.log_level = "ERROR"
c.FileContentsManager.delete_to_trash = False
# Nothing here needs the internet.
c.LabApp.extension_manager = "readonly"
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
