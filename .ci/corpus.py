"""Solves the shared corpus, and has its judge re-prove each answer.
Coq checks a certificate for every file up to degree 100.

Usage: corpus.py ENCIRCLE SHARED
"""

import importlib
import json
import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

import certificates
import sympy
from sympy.parsing import sympy_parser

COMMAND, SHARED = sys.argv[1], Path(sys.argv[2])
CERTIFIED_DEGREE = 100
sys.dont_write_bytecode = True
sys.path.insert(0, str(SHARED / "tools"))
exact_poly, judge = (importlib.import_module(name) for name in ("exact_poly", "judge"))


def solve(*arguments: str) -> subprocess.CompletedProcess[str]:
    command = [COMMAND, "roots", *arguments, "--format", "json"]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)


def from_sympy(expression: Any) -> Any:
    terms = [term.as_real_imag() for term in sympy.Poly(expression).all_coeffs()[::-1]]
    parts = (
        [Fraction(int(part.p), int(part.q)) for part in side] for side in zip(*terms, strict=True)
    )
    return exact_poly.Poly.of(*parts)


def from_text(text: str) -> Any:
    rules = (
        sympy_parser.convert_xor,
        sympy_parser.implicit_multiplication,
        sympy_parser.rationalize,
    )
    return from_sympy(
        sympy.parse_expr(text, transformations=sympy_parser.standard_transformations + rules)
    )


def from_secular(path: Path) -> Any:
    """The numerator of 1 - sum a/(x - b)."""
    header, _, body = re.sub("!.*", "", path.read_text()).lower().rpartition(";")
    if "secular" not in header:
        return exact_poly.read(path)
    numbers = [sympy.Rational(word) for word in body.split()]
    if "real" not in header:
        numbers = [a + sympy.I * b for a, b in zip(numbers[::2], numbers[1::2], strict=True)]
    x = sympy.Symbol("x")
    top = bottom = sympy.Poly(1, x, domain="QQ_I")
    for a, b in zip(numbers[::2], numbers[1::2], strict=True):
        top, bottom = top * (x - b) - bottom * a, bottom * (x - b)
    return from_sympy(top)


def certificate_fault(path: Path, polynomial: Any, answer: str) -> str | None:
    """What is wrong, unless Coq proves this answer of a multiple of this polynomial."""
    _, certificate = certificates.certify(COMMAND, [str(path)])
    stated = certificates.stated_coefficients(certificate)
    known = list(zip(polynomial.re, polynomial.im, strict=True))
    (a, b), (c, d) = stated[-1], known[-1]
    left = [(x * c - y * d, x * d + y * c) for x, y in stated]
    if left != [(x * a - y * b, x * b + y * a) for x, y in known]:
        return "the certificate is about another polynomial"
    return certificates.fault(answer, certificate)


def fault(case: Path | str) -> str | None:
    """What is wrong with the answer to a file or an expression, if anything."""
    run = solve("-p", case) if isinstance(case, str) else solve(str(case))
    if isinstance(case, Path) and case.parent.name == "malformed":
        return None if run.returncode == 2 and run.stderr else "it was not refused"
    if run.returncode != 0:
        return f"exit {run.returncode}: {run.stderr}"
    if isinstance(case, str):
        polynomial = from_text(case)
    else:
        polynomial = from_secular(case) if case.parent.name == "secular" else exact_poly.read(case)
    try:
        judge.judge(polynomial, json.loads(run.stdout), 16)
    except judge.Wrong as wrong:
        return str(wrong)
    if isinstance(case, Path) and polynomial.degree <= CERTIFIED_DEGREE:
        return certificate_fault(case, polynomial, run.stdout)
    return None


def main() -> int:
    lines = (SHARED / "cases" / "awkward.txt").read_text().splitlines()
    cases: list[Path | str] = [
        line.split("|")[0] for line in lines if "|" in line and line[0] != "#"
    ]
    cases += sorted((SHARED / "corpus").glob("*/*.pol"))
    with ProcessPoolExecutor() as pool:
        faults = [pair for pair in zip(cases, pool.map(fault, cases), strict=True) if pair[1]]
    for case, why in faults:
        print(f"{case}: {why}")
    print(f"corpus: {len(cases) - len(faults)} passed, {len(faults)} failed")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
