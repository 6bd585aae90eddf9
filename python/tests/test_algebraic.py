"""Exact algebraic numbers, against exact arithmetic."""

import copy
import math
import multiprocessing
import operator
import pickle
import random
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
import sympy
from sympy import CRootOf, I, Rational, cos, pi, sin, sqrt

import encircle
from encircle import (
    Algebraic,
    Box,
    Disc,
    InputError,
    Interval,
    algebraic_roots,
    isolate,
    real_roots,
)

x = sympy.Symbol("x")
SQRT2, TINY = Algebraic("sqrt(2)"), Fraction(1, 10**1000)
RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]


def signed_square(rng):
    """The number sign(q)*sqrt(|q|) as a root of a reducible polynomial, and q."""
    q = Fraction(rng.randint(-4, 4), rng.randint(1, 2)) + rng.choice([0, 0, TINY])
    roots = real_roots(f"(x^2 - {abs(q)})*(x^2 + {rng.randint(1, 5)})")
    return roots[0 if q < 0 else -1][0], q


def test_order_and_hash_agree_with_those_of_the_squares():
    rng = random.Random(1)
    numbers = [signed_square(rng) for _ in range(25)]
    for a, p in numbers:
        for b, q in numbers:
            assert [holds(a, b) for holds in RELATIONS] == [holds(p, q) for holds in RELATIONS]
        for r in (0, 1, -2, Fraction(-3, 2), 1.5, Decimal("1.4142"), np.int64(2), 1 + TINY):
            square = Fraction(r) * abs(Fraction(r)) if not isinstance(r, np.int64) else 4
            assert all(holds(a, r) == holds(p, square) for holds in RELATIONS)
            assert all(holds(r, a) == holds(square, p) for holds in RELATIONS)
        assert math.floor(a) <= a < math.floor(a) + 1 and math.ceil(a) - 1 < a <= math.ceil(a)
        assert bool(a) == bool(p)
    assert len({a for a, _ in numbers}) == len({q for _, q in numbers})


@pytest.mark.parametrize(
    "value", [0, -1, 10**400, Fraction(-(3**300), 7**200), 0.1, Decimal("0.1"), 0.5 - 2j], ids=type
)
def test_a_number_hashes_as_what_it_equals(value):
    linear = Algebraic(value).polynomial
    for others in ("1", "(x^2 - 3)", "((2 + 3i)*x^2 - 1000i*x + i)"):
        (root,) = (r for r, _ in algebraic_roots(f"({linear})*{others}") if r == value)
        assert hash(root) == hash(value) and {value: "found"}[root] == "found"


def test_what_has_no_order():
    z = Algebraic("sqrt(-2)")
    assert not z.is_real and z != z.conjugate() == Algebraic("-i*sqrt(2)")
    assert complex(z) == complex(0, math.sqrt(2)) != z
    for wrong in (float, math.floor, math.ceil, lambda z: z < 1, lambda z: z > SQRT2):
        with pytest.raises(TypeError, match="not real"):
            wrong(z)
    for other in (1j, "1", None, [1]):
        with pytest.raises(TypeError):
            operator.lt(SQRT2, other)
        assert other != SQRT2
    for nan in (math.nan, Decimal("nan")):
        assert [holds(SQRT2, nan) for holds in RELATIONS] == [0, 0, 0, 1, 0, 0]
    assert -math.inf < SQRT2 < Decimal("inf") and complex(math.inf, 1) != SQRT2


def test_it_compares_with_the_constants_of_sympy():
    a = Algebraic(sqrt(2) + sqrt(3))
    assert a == sqrt(5 + 2 * sqrt(6)) and a > pi and a != pi and a < sympy.oo and a != x
    assert a == CRootOf(x**4 - 10 * x**2 + 1, 3)


def test_approximations():
    for k in range(2, 60):
        assert float(Algebraic(f"sqrt({k})")) == math.sqrt(k)
    assert float(Algebraic("1 + 2^-53 + 1e-99*sqrt(2)")) > 1 == float(Algebraic("1 + 2^-53"))
    lower, upper = SQRT2.interval(TINY)
    assert lower**2 < 2 < upper**2 and upper - lower <= TINY
    assert SQRT2.interval(math.inf) == SQRT2.interval() and SQRT2.interval()[0] > -1
    assert SQRT2.simplest_between("sqrt(3)") == Fraction(3, 2)
    for digits in (0, 1, 2, 16, 50, 5000):
        for value in (Fraction(1, 3), Fraction(10**90, 7), 0, 0.1 + 3j):
            ball = Algebraic(value).ball(digits)
            assert value in ball
            re, im, radius = map(Fraction, (ball.re, ball.im, ball.radius))
            assert (radius * 10**digits) ** 2 <= re**2 + im**2


def test_signs_of_polynomials_in_any_form():
    forms = ["x^2 - 2", x**4 - 4, {1: 1, 0: -sqrt(2)}, np.poly1d([1, 0, -2])]
    assert all(SQRT2.sign_of(q) == 0 and SQRT2.is_root_of(q) for q in forms)
    assert SQRT2.sign_of([-2 + TINY, 0, 1], order="ascending") == 1
    assert (SQRT2.sign_of("x - pi"), SQRT2.sign_of("-3"), SQRT2.sign_of("(1 - x)/2")) == (-1,) * 3
    assert Algebraic("sqrt(i)").is_root_of("x^2 - i") and SQRT2.is_root_of("x - 2/x")


def test_the_table_of_signs_agrees_with_fractions():
    rng = random.Random(2)
    pool = [Fraction(k, 3) + gap for k in range(-3, 4) for gap in (0, TINY)]
    for _ in range(15):
        zeros = [rng.choices(pool, k=rng.randint(1, 4)) for _ in range(3)]
        rows = isolate(["*".join(f"(x - ({r}))" for r in z) for z in zeros], (-0.5, 1), "1e-3")
        expected = sorted({r for z in zeros for r in z if -0.5 <= r <= 1})
        assert [row.root for row in rows] == expected
        assert all(a.upper < b.lower for a, b in pairwise(rows))
        for row, r in zip(rows, expected, strict=True):
            values = [math.prod(r - s for s in z) for z in zeros]
            assert row.signs == tuple((v > 0) - (v < 0) for v in values)
            assert row.multiplicities == tuple(z.count(r) for z in zeros)
            assert row.lower <= r <= row.upper <= row.lower + Fraction(1, 1000)
    assert isolate([]) == [] == isolate(["x^2 + 1", "3"])


@pytest.mark.parametrize(
    "c",
    [sqrt(2), sqrt(2 + sqrt(3)), sqrt(1 + 2 * I), (2 - I) ** Rational(-2, 3), sympy.cbrt(-2)]
    + [cos(pi / 7), sin(2 * pi / 9), CRootOf(x**3 - x - 1, 0), CRootOf(x**3 - x - 1, 1)],
    ids=str,
)
def test_algebraic_coefficients(c):
    number = Algebraic(c)
    assert abs(complex(number) - complex(c.evalf(6))) < 1e-5
    assert algebraic_roots([1, -2 * c, c**2], order="descending") == [(number, 2)]
    assert algebraic_roots(x**2 - 2 * c * x + c**2) == [(number, 2)]
    assert algebraic_roots({1: number, 0: -(c**2)}) == [(number, 1)]
    (root,) = encircle.roots(sympy.expand((x - number) ** 2))
    assert (root.kind, root.is_real) == ("multiple", number.is_real)


def test_a_slow_multiple_root_is_never_left_as_a_cluster():
    """The first try at a small question is stopped after a few milliseconds."""
    for n in (7, 9, 11, 13, 17, 19, 23, 29):
        a = Algebraic(f"cos(pi/{n})")
        assert [root.kind for root in encircle.roots(f"x^2 - 2*{a}*x + {a}^2")] == ["multiple"]


def test_lifting():
    """The circle x^2 + y^2 = 3 and the line y = x - a touch where a^2 = 6."""
    for a, _ in real_roots("a^2 - 6"):
        ((point, count),) = real_roots(f"x^2 + (x - {a})^2 - 3")
        assert count == 2 and point.is_root_of("2x^2 - 3") and (point > 0) == (a > 0)
        p = pickle.loads(pickle.dumps(encircle.Polynomial([a, -2], "ascending")))
        assert real_roots(p) == [(point, 1)]


@pytest.mark.parametrize("end", [SQRT2, "sqrt(2)", sqrt(2), CRootOf(x**2 - 2, 1), str(SQRT2)])
def test_algebraic_bounds(end):
    p = "(x^4 - 4)*(2x - 1)"
    regions = [(Interval(0, end), 1), (Disc(0, end), 4), (Box(-1, end, "-pi", end), 2)]
    for region, on_edge in regions + [(Disc((end, end), end), 2)]:
        answer = pickle.loads(pickle.dumps(encircle.roots(p, region)))
        assert [root.location for root in answer].count("boundary") == on_edge
        assert encircle.count(p, answer.region).boundary == on_edge
        assert encircle.verify(p, answer) and "svg" in answer.to_svg()
        report = encircle.check(p, answer, region, digits=10)
        assert report and pickle.loads(pickle.dumps(report)).region == answer.region
    assert [row.root for row in isolate(["x^2 - 2"], Interval(end, pi))] == [SQRT2]
    assert encircle.factor(p, Disc(end, "0.1"))[0].region.radius == Fraction(1, 10)


@pytest.mark.parametrize("centre", [1 + sqrt(2) * I, Algebraic("1 + sqrt(-2)"), (1, "sqrt(2)")])
def test_a_centre_that_is_not_real(centre):
    assert encircle.count("x^2 + 2", Disc(centre, 1)).boundary == 1


@pytest.mark.parametrize("centre", [sympy.exp(I * pi / 5), sqrt(I), CRootOf(x**2 + x + 1, 0)])
def test_a_centre_whose_parts_are_not_written_out(centre):
    assert encircle.count("x", Disc(centre, 1)).boundary == 1


def test_an_answer_names_a_constant_as_text():
    assert encircle.count("x", Interval("1/3", "pi")).region == Interval(Fraction(1, 3), "pi")


def test_storing():
    near = [root for root, _ in algebraic_roots("(x^4 - 4)*(x^4 - 4 - 1e-1000)")]
    assert len(set(near)) == 8
    for a in [*near[::3], Algebraic(0), Algebraic(0.1 + 2j)]:
        assert eval(repr(a)) == Algebraic(str(a)) == copy.copy(a) == copy.deepcopy(a) == a
        assert all(pickle.loads(pickle.dumps(a, protocol)) == a for protocol in (0, 5))
    rows = isolate(["x^3 - 2x"])
    assert pickle.loads(pickle.dumps(rows)) == rows


def test_the_first_format_of_pickle_opens():
    stored = b"\x80\x02cencircle\nAlgebraic\n)\x81K\x01Valgebraic(x^2 - 2, 1.414, 0.01)\n\x86b."
    assert pickle.loads(stored) == SQRT2
    with pytest.raises(InputError, match="format 1"):
        pickle.loads(stored.replace(b"K\x01", b"K\x02"))
    with pytest.raises(InputError, match="0 distinct roots"):
        pickle.loads(stored.replace(b"1.414", b"1.514"))


@pytest.mark.parametrize(
    "call",
    [
        lambda a: encircle.evaluate("x", Disc(a, 1)),
        lambda a: encircle.roots("x", cluster_radius=a),
        lambda a: encircle.check("x", [0], tolerance=a),
        lambda a: encircle.refine("x", [Disc(0, a)]),
        lambda a: encircle.Polynomial("x", relative_error=a),
        lambda a: isolate(["x"], width=a),
        lambda a: a in a.ball(),
    ],
)
def test_it_is_never_rounded(call):
    with pytest.raises(TypeError, match="never rounded"):
        call(SQRT2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Algebraic("pi"), "algebraic"),
        (lambda: Algebraic(pi), "algebraic"),
        (lambda: Algebraic("x + 1"), "no variable"),
        (lambda: Algebraic(x), "variable"),
        (lambda: Algebraic(math.nan), "NaN"),
        (lambda: Algebraic(1, timeout=-1), "timeout"),
        (lambda: real_roots("x - pi"), "algebraic"),
        (lambda: real_roots("x^2 - 2 - 1e-99 - (x^2 - 2)^9", max_bits=1), "bits"),
        (lambda: isolate(["x", "1/x - 2"]), "index 1 is a quotient"),
        (lambda: isolate(["x - i"]), "not real"),
        (lambda: isolate(["x"], Disc(0, 1)), "interval"),
        (lambda: isolate(["x"], (1, 2, 3)), "pair"),
        (lambda: isolate(["x"], width=0), "width"),
        (lambda: SQRT2.sign_of("1/x - 2"), "quotient"),
        (lambda: SQRT2.sign_of("x - sqrt(2)*exp(log(pi))/pi"), "may be 0"),
        (lambda: SQRT2.simplest_between("sqrt(8)/2"), "equal"),
        (lambda: SQRT2.ball(-1), "digits"),
        (lambda: Algebraic(1j).interval(), "not real"),
        (lambda: encircle.count("x", Interval(0, "sqrt(-2)")), "real"),
        (lambda: encircle.count("x", Interval(0, "sqrt(x)")), "."),
        (lambda: encircle.count("x", Interval(0, "two")), "two"),
    ],
)
def test_refusals_name_their_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


HARD = "x^20000 - 2*(1000x - 1)^2"
ENDLESS = [
    lambda **limit: algebraic_roots(HARD, **limit),
    lambda **limit: isolate([HARD], width="1e-900000", **limit),
    lambda **limit: real_roots("x^301 - 3x + 1")[0][0].ball(9_000_000, **limit),
    lambda **limit: Algebraic(f"algebraic({HARD}, 0, 2)", **limit),
]


@pytest.mark.parametrize("endless", ENDLESS)
def test_a_time_limit_and_ctrl_c(endless, request):
    with pytest.raises(TimeoutError):
        endless(timeout=0.02)
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        endless()


def reread(text):
    number = Algebraic(text)
    return number.is_root_of(f"x - {text}"), encircle.count("x", Interval(0, text)).boundary


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_reads_a_number():
    encircle.roots("x^1000 - 3x^7 + x - 1")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        text = "algebraic(x^200 - 3x + 1, 1, 0.01)"
        assert pool.map_async(reread, [text]).get(timeout=60) == [(True, 1)]


def test_sympy_is_not_imported():
    script = "import encircle, sys; hash(encircle.Algebraic('i')); print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_algebraic_numbers_are_candidates_and_points():
    import sympy

    p = "(x^5 - x - 1)*(x - 2)^2"
    assert encircle.check(p, encircle.algebraic_roots(p), digits=50)
    assert not encircle.check(p, encircle.real_roots(p))
    assert encircle.check("x^5 - x - 1", sympy.Poly("x**5 - x - 1").all_roots())
    value = encircle.evaluate("x^2", Algebraic("sqrt(2)"), digits=40)
    assert abs(value.re - 2) <= value.radius < 1e-35


def test_the_centre_of_a_disc_may_be_complex_text():
    assert encircle.count("x^2 + 2", encircle.Disc("1 + i", 2)).inside == 1
    assert encircle.count("x^2 + 2", encircle.Disc("sqrt(2)*i", "2*sqrt(2)")).boundary == 1
