"""Finds the complex roots and factors of a polynomial, and proves its answer.

>>> import encircle
>>> answer = encircle.roots("x^5 - x - 1", digits=30)
>>> len(answer), answer[-1].is_real
(5, True)
"""

from ._algebraic import Algebraic
from ._arrays import CheckArray, CountArray, RootArray, check_array, count_array, roots_array
from ._audit import Candidate, CheckReport, MissingRoot, Verification
from ._balls import Ball, Root
from ._eigenvalues import eigenvalues
from ._errors import IncompleteWarning, InputError, InputWarning
from ._factors import Factor, Factors
from ._isolation import SignRow, algebraic_roots, isolate, real_roots
from ._native import VERSION as _VERSION
from ._polynomial import Polynomial
from ._questions import check, count, evaluate, factor, refine, roots, roots_batch, verify
from ._regions import Box, Disc, HalfPlane, Interval, RealLine, Region
from ._roots import Count, Refinement, Roots

__version__: str = _VERSION

__all__ = [
    "Algebraic",
    "Ball", "Box", "Candidate", "CheckArray", "CheckReport", "Count", "CountArray", "Disc",
    "Factor", "Factors", "HalfPlane", "IncompleteWarning", "InputError", "InputWarning", "Interval",
    "MissingRoot", "Polynomial", "RealLine", "Refinement", "Region", "Root", "RootArray", "Roots",
    "SignRow", "Verification",
    "algebraic_roots", "check", "check_array", "count", "count_array", "eigenvalues", "evaluate",
    "factor", "isolate", "real_roots", "refine", "roots", "roots_array", "roots_batch", "verify",
]  # fmt: skip

# Pickles name classes by their module, and only this one is sure to stay.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
del _name
