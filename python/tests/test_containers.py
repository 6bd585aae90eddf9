"""Nothing that a container or an argument says is dropped in silence."""

import array
import io
import itertools
import pickle
from collections import deque

import flint
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import scipy.special
import sympy

import encircle
from encircle import Disc, InputError, InputWarning

x = sympy.Symbol("x")
ONE_AND_TWO = [1, 2]

# A question is read both at once and through a `Polynomial`.
readers = pytest.mark.parametrize(
    "solve",
    [encircle.roots, lambda p, order=None: encircle.roots(encircle.Polynomial(p, order))],
    ids=["direct", "kept"],
)


@readers
@pytest.mark.parametrize(
    "source",
    [
        sympy.Matrix([1, -3, 2]),
        sympy.ImmutableMatrix([[1, -3, 2]]),
        sympy.Array([1, -3, 2]),
        sympy.Tuple(1, -3, 2),
        mpmath.matrix([1, -3, 2]),
        mpmath.matrix([[1, -3, 2]]),
        flint.fmpz_mat([[1, -3, 2]]),
        pd.Series([1, -3, 2]),
        pd.Series([1, -3, 2], dtype="Int64"),
        pd.Series({2: 1, 1: -3, 0: 2}),
        np.ma.array([1, -3, 2]),
        scipy.sparse.dok_array(np.array([1, -3, 2])),
        deque([1, -3, 2]),
        array.array("d", [1, -3, 2]),
        memoryview(array.array("b", [1, -3, 2])),
        {"a": 1, "b": -3, "c": 2}.values(),
    ],
    ids=lambda source: type(source).__name__,
)
def test_vectors(solve, source):
    assert solve(source, order="descending").to_complex() == ONE_AND_TWO


@readers
@pytest.mark.parametrize(
    ("source", "error", "cause"),
    [
        (mpmath.matrix([[2, 0], [0, 3]]), InputError, r"\(2, 2\).*characteristic"),
        (sympy.Matrix([[2, 0], [0, 3]]), InputError, r"\(2, 2\)"),
        (sympy.Array([[2, 0, 1], [0, 3, 1]]), InputError, r"\(2, 3\)"),
        (flint.fmpq_mat([[2, 0], [0, 3]]), InputError, r"\(2, 2\)"),
        (np.ones((3, 1)), InputError, "squeeze"),
        (np.array(3.0), InputError, "one dimension"),
        (pd.DataFrame({"coef": [1, 2], "window": [3, 4]}), InputError, "one dimension"),
        (pd.Series({0: -4, 2: 1}), InputError, "to_dict"),
        (pd.Series({1: -4, 2: 1}), InputError, "to_dict"),
        (pd.Series({1: -4, 0: 1}), InputError, "to_dict"),
        (pd.Series({"0": -4, "2": 1}), InputError, "to_dict"),
        (pd.Series({"x^2": 1, "1": -4}), InputError, "to_dict"),
        (pd.Series([1.0, None, -4.0]), InputError, r"x\^1 is NaN"),
        (pd.Series([1, None, -4], dtype="Int64"), TypeError, r"x\^1: a number is missing"),
        (np.ma.array([1, 5, -4], mask=[0, 1, 0]), TypeError, r"x\^1: a number is missing"),
        ([1, np.ma.masked, -4], TypeError, r"x\^1: a number is missing"),
        (frozenset({1, 2}), TypeError, "no order"),
        (sympy.FiniteSet(1, -3, 2), TypeError, "no order"),
        ({2: 1, 0: -4}.keys(), TypeError, "no order"),
        (np.array([1, 2], "m8[ns]"), TypeError, "times"),
        (np.array([1, 2], "M8[ns]"), TypeError, "times"),
        ([1, np.timedelta64(2)], TypeError, "timedelta"),
        ([1, flint.nmod(2, 5)], TypeError, "finite ring"),
        ([1, sympy.GF(5)(2)], TypeError, "finite ring"),
        (flint.nmod_poly([1, 1], 5), TypeError, "finite ring"),
        (flint.fmpz_series([1, 1]), TypeError, "higher terms"),
        ([1, mpmath.pi], TypeError, r"x\^1"),
        ([1, mpmath.iv.mpf([1, 2])], TypeError, r"x\^1"),
        ([1, sympy.oo], InputError, r"x\^1 is NaN or infinite"),
        (x**2 == 2, TypeError, "sympy.Eq"),
    ],
)
def test_what_would_lose_its_meaning_is_refused(solve, source, error, cause):
    with pytest.raises(error, match=cause):
        solve(source, order="ascending")


def test_the_advice_for_a_series_works():
    assert encircle.roots(pd.Series({0: -4, 2: 1}).to_dict()).to_complex() == [-2, 2]


@readers
@pytest.mark.parametrize(
    ("source", "order", "note"),
    [
        (pd.Series({"a": 1, "coef": -3, "c": 2}), "descending", "index"),
        ([True, -3, 2], "descending", "True and False"),
        ([np.True_, -3, 2], "descending", "True and False"),
        ({2: 1, True: -3, 0: 2}, None, "True and False"),
        (np.poly1d([1, -3, 2], variable="z^-1"), None, r"values of `z\^-1`"),
        (np.poly1d([1, -3, 2]), "ascending", "always descending"),
        (np.polynomial.Polynomial([2, -3, 1]), "descending", "always ascending"),
        (flint.fmpz_poly([2, -3, 1]), "descending", "always ascending"),
        (encircle.Polynomial([1, -3, 2], "descending"), "ascending", "not used"),
        ({2: 1, 1: -3, 0: 2}, "descending", "not used"),
        (x**2 - 3 * x + 2, "ascending", "not used"),
    ],
)
def test_what_is_not_used_is_warned_of(solve, source, order, note):
    with pytest.warns(InputWarning, match=note) as caught:
        assert solve(source, order=order).to_complex() == ONE_AND_TWO
    assert {warning.filename for warning in caught} == {__file__}


@readers
@pytest.mark.parametrize(
    ("source", "order"),
    [
        (np.poly1d([1, -3, 2], variable="s"), "descending"),
        (np.polynomial.Polynomial([2, -3, 1], symbol="t"), "ascending"),
        (flint.fmpz_poly([2, -3, 1]), "ascending"),
        (sympy.Dict({2: 1, 1: -3, 0: 2}), None),
        (bytearray(b"x^2 - 3x + 2"), None),
        (memoryview(b"1 -3 2"), "descending"),
    ],
)
def test_what_is_harmless_is_silent(solve, source, order):
    assert solve(source, order=order).to_complex() == ONE_AND_TWO


def test_the_keys_of_a_dict_are_powers():
    with pytest.raises(TypeError, match="powers"):
        encircle.roots((x**2 - 4).as_coefficients_dict())


@readers
def test_an_open_file_is_text_and_not_a_list_of_lines(solve, tmp_path):
    (tmp_path / "p.csv").write_text("power,coefficient\n0,-4\n2,1\n")
    with (tmp_path / "p.csv").open() as file:
        assert solve(file).to_complex() == [-2, 2]
    assert solve(io.BytesIO(b"x - 2")).to_complex() == [2]


def test_a_name_that_is_also_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data").write_text("x - 2")
    with pytest.warns(InputWarning, match="Path"):
        assert encircle.roots("data").to_complex() == [0]


def test_iterators():
    once = iter([1, -3, 2])
    p = encircle.Polynomial(once, "descending")
    assert encircle.roots(pickle.loads(pickle.dumps(p))).to_complex() == ONE_AND_TWO
    with pytest.warns(InputWarning, match="used up"):
        assert not encircle.check(p, once)
    with pytest.raises(InputError, match="limit"):
        encircle.roots(itertools.repeat(1), order="ascending")


def test_a_polynomial_keeps_what_it_was_given():
    for source in [np.poly1d([1.0, -3, 2]), np.polynomial.Polynomial([2, -3, 1])]:
        p = encircle.Polynomial(source)
        source.coef[1] = 7
        assert encircle.roots(pickle.loads(pickle.dumps(p))).to_complex() == ONE_AND_TWO


@pytest.mark.parametrize("kind", [flint.fmpz_poly, flint.fmpq_poly, flint.arb_poly, flint.acb_poly])
def test_the_polynomials_of_flint_are_kept_and_pickled(kind):
    kept = pickle.loads(pickle.dumps(encircle.Polynomial(kind([2, -3, 1]))))
    assert encircle.roots(kept).to_complex() == ONE_AND_TWO


def test_long_doubles_keep_their_bits():
    value = 1 + np.finfo(np.longdouble).eps
    values = np.array([-value, 1])
    for source in [values, values.astype(np.clongdouble), pd.Series(values)]:
        assert encircle.count(source, Disc(value, 0), order="ascending").boundary == 1
    assert encircle.count(np.polynomial.Legendre(values), Disc(value, 0)).boundary == 1
    assert encircle.count("x - 1", Disc(value, 0)).boundary == 0


@readers
def test_the_polynomials_of_scipy(solve):
    assert solve(scipy.special.legendre(2)).to_complex() == pytest.approx([-(3**-0.5), 3**-0.5])
    kept = pickle.loads(pickle.dumps(encircle.Polynomial(scipy.special.hermite(2))))
    assert solve(kept).to_complex() == pytest.approx([-(2**-0.5), 2**-0.5])


@pytest.mark.parametrize(
    "basis", ["Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"]
)
def test_subclasses_of_series_keep_their_basis_domain_and_window(basis):
    # The name of the subclass is that of another basis.
    kind = type("Hermite", (getattr(np.polynomial, basis),), {})
    series = kind([1, -2, 0.5, 3], domain=[5, 2], window=[-3, 0.5])
    assert encircle.check(series, series.roots(), digits=8)


def test_a_series_needs_a_domain():
    with pytest.raises(InputError, match="no width"):
        encircle.roots(np.polynomial.Polynomial([1, 2], domain=[1, 1], window=[1, 1]))


def test_subclasses_of_other_libraries():
    poly = type("Mine", (flint.fmpz_poly,), {})([2, -3, 1])
    symbol = type("Mine", (sympy.Symbol,), {})("t")
    for source in [poly, symbol**2 - 3 * symbol + 2]:
        assert encircle.roots(source).to_complex() == ONE_AND_TWO
    assert encircle.roots(symbol).to_complex() == [0]


@pytest.mark.parametrize(
    ("batch", "error", "cause"),
    [
        ("x - 1", TypeError, "list"),
        ({"p": "x - 1"}, TypeError, "dict"),
        (pd.DataFrame({"a": [1, 2], "b": [3, 4]}), InputError, "DataFrame"),
        (np.poly1d([1, 2]), TypeError, "list"),
        (["x", "x +"], InputError, "index 1"),
    ],
)
def test_bad_batches(batch, error, cause):
    with pytest.raises(error, match=cause):
        encircle.roots_batch(batch)


@pytest.mark.parametrize("kind", [np.array, sympy.Matrix, mpmath.matrix, flint.fmpz_mat])
def test_the_rows_of_a_matrix_are_a_batch(kind):
    answers = encircle.roots_batch(kind([[1, -2], [1, -3]]), order="descending")
    assert [answer.to_complex() for answer in answers] == [[2], [3]]


def test_a_set_gives_answers_in_no_order():
    with pytest.warns(InputWarning, match="no order"):
        assert len(encircle.roots_batch({"x", "x - 1"})) == 2
    with pytest.warns(InputWarning, match="no order"):
        assert encircle.refine("x - 1", {Disc(1, 1)}).counts == [1]


@pytest.mark.parametrize(
    ("discs", "error", "cause"),
    [
        (["12"], TypeError, "index 0.*no disc"),
        ([b"12"], TypeError, "no disc"),
        ([{1.5, 0.25}], TypeError, "no disc"),
        ((1.5, 0.25), TypeError, "no disc"),
        ([{1.5: 1, 0.25: 1}], TypeError, "names"),
        ([pd.Series({"radius": 0.25, "re": 1.5})], TypeError, "names"),
        ({(1.5, 0.25): 2}, TypeError, "dict"),
        (pd.DataFrame({"10": [1.5], "11": [0.25]}), InputError, "DataFrame"),
        ([(1.5, 0, 0.25, 2)], InputError, "4 numbers"),
        ([(1.5j, 0, 0.25)], InputError, "real numbers"),
    ],
)
def test_bad_discs(discs, error, cause):
    with pytest.raises(error, match=cause):
        encircle.refine("x^2 - 2", discs)


def test_discs_of_other_forms():
    stored = {"roots": [{"re": "1.5", "im": "0", "radius": "0.25"}]}
    for discs in [np.array([[1.5, 0, 0.25]]), bytearray(b"1.5 0 0.25"), stored]:
        assert encircle.refine("x^2 - 2", discs).counts == [1]
    with pytest.warns(InputWarning, match="multiplicity"):
        assert encircle.refine("x - 3", flint.fmpz_poly([-3, 1]).roots()).counts == [1]
