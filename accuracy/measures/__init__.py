"""One module for each measure. To add one, write its `measure` and list it here."""

from collections.abc import Callable

from ..trial import Outcome, Trial
from . import (
    clean,
    conformance,
    mistakes,
    noise,
    packages,
    planted,
    slips,
    suite,
    typeshed,
    with_kernel,
)

MEASURES: dict[str, Callable[[Trial], Outcome]] = {
    "conformance": conformance.measure,
    "suite": suite.measure,
    "noise": noise.measure,
    "planted": planted.measure,
    "mistakes": mistakes.measure,
    "slips": slips.measure,
    "clean": clean.measure,
    "typeshed": typeshed.measure,
    "packages": packages.measure,
    "kernel-mistakes": with_kernel.mistakes,
    "kernel-slips": with_kernel.slips,
    "kernel-clean": with_kernel.clean,
}

RUNNING_CODE = [name for name in MEASURES if name.startswith("kernel-")]
"""These run public notebooks, so they are taken only when they are asked for."""
