"""Values on balls, and SciPy's Bernstein polynomials."""

import pickle
from fractions import Fraction

import flint
import numpy as np
import pytest
from scipy.interpolate import BPoly, PPoly

import encircle
from encircle import Disc, InputError, Polynomial, evaluate, roots


def test_a_proved_root_goes_into_another_polynomial():
    root = roots("x^3 - 2", digits=60)[-1]
    value = evaluate("x^6/8 + 1/3", root)
    assert Fraction(5, 6) in value and value.radius < 1e-58
    assert 0 in evaluate("x^9 - 8", root) and 0 not in evaluate("x^9 - 8 + 1e-50", root)


@pytest.mark.parametrize(
    "source", ["x^2/4 - 0.5", {2: 0.25, 0: -0.5}, np.polynomial.Chebyshev([-0.375, 0, 0.125])]
)
def test_the_scale_of_the_coefficients_is_kept(source):
    assert evaluate(source, 3) == encircle.Ball(1.75, 0, 0)
    assert Polynomial(source).evaluate(2j) == encircle.Ball(-1.5, 0, 0)


def test_every_kind_of_point():
    assert -3 - 4j in evaluate("x^2", 1 - 2j)
    third = evaluate("3x", "1/3", digits=200)
    assert 1 in third and third.radius < 1e-198
    assert all(x in evaluate("x^2", Disc(2, 0.5)) for x in (2.25, 6.25))
    assert all(x in evaluate("2x", flint.arb(1, 0.25)) for x in (1.5, 2.5))
    assert 2.5 + 2.5j in evaluate("2x", flint.acb(flint.arb(1, 0.25), flint.arb(1, 0.25)))


def test_what_has_no_value_is_refused():
    with pytest.raises(InputError, match="quotient"):
        evaluate("x + 1/x", 2)
    with pytest.raises(InputError, match="NaN"):
        evaluate("x", float("nan"))
    with pytest.raises(InputError, match="digits"):
        evaluate("x", 1, digits=0)
    with pytest.raises(InputError, match="range"):
        evaluate("x^1000000000000 + 1", 3)


def test_a_bernstein_polynomial_has_the_values_and_roots_that_scipy_finds():
    curve = BPoly(np.array([[0.3, -2.1, 0.7, 3.3, 1.9, -4.1, -0.1]]).T, [2, 5])
    assert complex(evaluate(curve, 2.7)) == pytest.approx(curve(2.7))
    expected = sorted(PPoly.from_bernstein_basis(curve).roots(extrapolate=False))
    found = roots(pickle.loads(pickle.dumps(Polynomial(curve))), encircle.Interval(2, 5))
    assert expected and [float(root) for root in found] == pytest.approx(expected)


def test_a_bernstein_polynomial_may_have_a_lower_degree():
    assert [float(root) for root in roots(BPoly([[-1], [0], [1]], [0, 4]))] == [2]


def test_several_bernstein_polynomials_are_refused():
    with pytest.raises(InputError, match="2 pieces"):
        roots(BPoly([[1, 2], [3, 4]], [0, 1, 2]))
    with pytest.raises(InputError, match="several values"):
        roots(BPoly(np.ones((2, 1, 3)), [0, 1]))
