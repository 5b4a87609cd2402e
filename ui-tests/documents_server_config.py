"""The test server with jupyter-server-documents, which runs cells on the server."""

import os
import sys

load_subconfig("jupyter_server_config.py")  # noqa: F821
c = get_config()  # noqa: F821
packages = os.environ["UI_TEST_SERVER_PACKAGES"]
sys.path.insert(0, packages)
c.ServerApp.jpserver_extensions = {"jupyter_server_documents": True, "jupyter_server_fileid": True}
c.LabServerApp.extra_labextensions_path = [
    c.LabServerApp.extra_labextensions_path,
    os.path.join(packages, "share/jupyter/labextensions"),
]
