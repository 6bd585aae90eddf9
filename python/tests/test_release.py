"""The pickles that the first release stored still open, and still hold."""

import json
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import encircle
from encircle import Ball, Box, Disc, HalfPlane, Interval, RealLine, Root

STORED = Path(__file__).parents[2] / "tests" / "release" / "format-1"

P = "(x^2 - 2)*(x - 2.5)^2*(x^2 + 1)"
SQRT2 = Decimal(2).sqrt()
CANDIDATES = [1.41421356, -1.4, 2.5, float("nan")]
DISCS = [Disc("1.4", "0.1"), Disc(3j, 1)]
REGIONS = [Disc((Fraction(1, 3), 1), 2), Box(-2, 0, 0, 2), HalfPlane("left")]
REGIONS += [RealLine(), Interval("0.1", 2.5)]

# The call whose result each file holds.
CALLS = {
    "roots": lambda: encircle.roots(P, digits=20),
    "roots-region": lambda: encircle.roots(P, Interval(Fraction(1, 3), 2.5)),
    "roots-cluster": lambda: encircle.roots("(x - 1)^3 - 1e-90", cluster_radius="1e-3"),
    "roots-incomplete": lambda: encircle.roots("x^3 - 2", digits=50, max_bits=64),
    "count": lambda: encircle.count(P, HalfPlane("left")),
    "refinement": lambda: encircle.refine(P, DISCS, digits=25),
    "factors": lambda: encircle.factor(P, Disc(0, 1.25), cofactor=True),
    "factors-unproved": lambda: encircle.factor(P, Disc(0, 1)),
    "check-report": lambda: encircle.check(P, CANDIDATES, RealLine(), digits=6),
    "verification": lambda: encircle.verify(P, CALLS["roots"]()),
    "verification-fail": lambda: encircle.verify("x^2 - 3", encircle.roots("x^2 - 2")),
    "parts": lambda: [
        CALLS["roots-region"]()[1],
        CALLS["factors"]()[0],
        CALLS["check-report"]().candidates[1],
        CALLS["check-report"]().missing[0],
    ],
    "regions": lambda: REGIONS,
    "polynomials": lambda: [
        encircle.Polynomial("x^2 - 2"),
        encircle.Polynomial([1, 0, Fraction(-2)], "descending"),
        encircle.Polynomial({2: 1, 0: -2}, relative_error="1e-9"),
    ],
}


def load(name):
    return pickle.loads((STORED / "pickles" / f"{name}.pickle").read_bytes())


def holds(ball, re, im=0):
    return (ball.re - re) ** 2 + (ball.im - im) ** 2 <= ball.radius**2


def search(answer):
    return type(answer), answer.degree, answer.complete, answer.stop, answer.region


def facts(root):
    return root.count, root.kind, root.is_real, root.location


def test_every_pickle_has_its_call():
    assert {path.stem for path in (STORED / "pickles").iterdir()} == set(CALLS)


def test_roots():
    roots = load("roots")
    assert search(roots) == (encircle.Roots, 6, True, None, None)
    assert (roots.digits, roots.reason) == (20, None)
    values = [(-SQRT2, 0), (0, -1), (0, 1), (SQRT2, 0), (Decimal("2.5"), 0)]
    assert all(holds(root, *value) for root, value in zip(roots, values, strict=True))
    simple = [(1, "simple", real, None) for real in (True, False, False, True)]
    assert list(map(facts, roots)) == [*simple, (2, "multiple", True, None)]
    assert encircle.verify(P, roots)


def test_roots_in_a_region():
    roots = load("roots-region")
    assert search(roots) == (encircle.Roots, 6, True, None, Interval(Fraction(1, 3), 2.5))
    assert [root.location for root in roots] == ["inside", "boundary"]
    assert holds(roots[0], SQRT2) and encircle.verify(P, roots)


def test_a_cluster():
    roots = load("roots-cluster")
    assert search(roots) == (encircle.Roots, 3, True, None, None)
    assert list(map(facts, roots)) == [(3, "cluster", None, None)]
    assert encircle.verify("(x - 1)^3 - 1e-90", roots)


def test_an_incomplete_answer():
    roots = load("roots-incomplete")
    assert search(roots) == (encircle.Roots, 3, False, "max-bits", None)
    assert (len(roots), roots.digits) == (3, 50) and "bits" in roots.reason
    assert encircle.verify("x^3 - 2", roots)


def test_count():
    count = load("count")
    assert search(count) == (encircle.Count, 6, True, None, HalfPlane("left"))
    for answer in (count, CALLS["count"]()):
        assert (answer.inside, answer.boundary, answer.undecided) == (1, 2, 0)


def test_refinement():
    refined = load("refinement")
    assert search(refined) == (encircle.Refinement, 6, False, None, None)
    for answer in (refined, CALLS["refinement"]()):
        assert (answer.counts, answer.refuted, answer.digits) == ([1, 0], [1], 25)
        assert list(map(facts, answer)) == [(1, "simple", True, None)]
    assert abs(refined[0].re - SQRT2) < 1e-25 and encircle.verify(P, refined)


def test_factors():
    for factors in (load("factors"), CALLS["factors"]()):
        assert search(factors) == (encircle.Factors, 6, True, None, None) and factors.digits == 16
        (factor,), rest = factors, factors.cofactor
        assert (factor.degree, factor.region, factor.reason) == (2, Disc(0, 1.25), None)
        assert (rest.degree, rest.region, rest.reason) == (4, None, None)
        values = map(Decimal, [1, 0, 1, -12.5, 10, 4.25, -5, 1])
        balls = factor.coefficients + rest.coefficients
        assert all(holds(ball, value) for ball, value in zip(balls, values, strict=True))


def test_a_factor_that_is_not_proved():
    factors = load("factors-unproved")
    assert search(factors) == (encircle.Factors, 6, False, "undecidable", None)
    (factor,) = factors
    assert (factor.degree, factor.coefficients, factor.region) == (None, (), Disc(0, 1))
    assert "boundary" in factor.reason and factors.cofactor is None


def test_check_report():
    for report in (load("check-report"), CALLS["check-report"]()):
        assert search(report) == (encircle.CheckReport, 6, True, None, RealLine())
        assert report.verdict == "fail" and not report
        good, rough, exact, nan = report.candidates
        assert (good.re, good.im, good.status) == (Decimal("1.41421356"), 0, "matched")
        assert (good.digits, rough.digits, exact.digits) == (8, 1, None)
        assert rough.status == "inaccurate" and holds(rough.root, -SQRT2)
        assert rough.error[0] <= SQRT2 - Decimal("1.4") <= rough.error[1]
        assert (exact.status, exact.error) == ("matched", (0, 0))
        assert nan == encircle.Candidate(None, None, "non-finite", None, None, None)
        missing = [(one.root.count, one.unmatched, one.inaccurate) for one in report.missing]
        assert missing == [(1, 1, 1), (2, 1, 0)]


@pytest.mark.parametrize(
    ("name", "verdict", "index", "reason"),
    [("verification", "pass", None, "6 roots"), ("verification-fail", "fail", 0, "0 roots")],
)
def test_verification(name, verdict, index, reason):
    for answer in (load(name), CALLS[name]()):
        assert type(answer) is encircle.Verification and reason in answer.reason
        assert (answer.verdict, answer.index, bool(answer)) == (verdict, index, verdict == "pass")


def test_the_parts_of_answers():
    root, factor, candidate, missing = load("parts")
    assert root == Root(Decimal("2.5"), Decimal(0), Decimal(0), 2, "multiple", True, "boundary")
    assert factor == load("factors")[0] and type(factor.coefficients[0]) is Ball
    assert candidate == load("check-report").candidates[1]
    assert missing == load("check-report").missing[0]


def test_regions_and_polynomials():
    assert load("regions") == REGIONS
    text, listed, blurred = (encircle.roots(p, digits=5) for p in load("polynomials"))
    assert text == listed and holds(text[1], SQRT2)
    assert holds(blurred[1], SQRT2 * Decimal("1.0000000009"))


def test_the_json_of_the_command_loads():
    kinds = {"roots": encircle.Roots, "refine": encircle.Refinement, "count": encircle.Count}
    kinds |= {"factor": encircle.Factors, "check": encircle.CheckReport}
    kinds |= {"verify": encircle.Verification}
    for line in (STORED / "questions.txt").read_text().splitlines()[1:]:
        name, _, polynomial, arguments = line.split(" | ")
        text = (STORED / name).read_text()
        answer = kinds[arguments.split()[0]].from_json(text)
        assert json.loads(answer.to_json()) == json.loads(text) and repr(answer)
        if isinstance(answer, encircle.Roots):
            assert encircle.verify(polynomial, answer), name
