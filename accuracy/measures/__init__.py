"""One module for each measure. To add one, write its `measure` and list it here."""

from collections.abc import Callable

from ..trial import Outcome, Trial
from . import clean, conformance, mistakes, noise, packages, planted, slips, suite, typeshed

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
}
