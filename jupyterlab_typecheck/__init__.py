"""Carries the prebuilt JupyterLab extension and the `nbtypecheck` command."""


def _jupyter_labextension_paths() -> list[dict[str, str]]:
    return [{"src": "labextension", "dest": "jupyterlab-typecheck"}]
