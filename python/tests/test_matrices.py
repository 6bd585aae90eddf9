"""Eigenvalues and characteristic polynomials."""

import io
import multiprocessing
import pickle
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import sympy

import encircle
from encircle import HalfPlane, InputError, InputWarning, Polynomial, eigenvalues

ROWS = [[1, 2], [3, 4]]
EXPECTED = encircle.roots("x^2 - 5x - 2")


def flint_roots(rows, **options):
    entries = [[flint.fmpq(*Fraction(x).as_integer_ratio()) for x in row] for row in rows]
    return encircle.roots(flint.fmpq_mat(entries).charpoly(), **options)


@pytest.mark.parametrize(
    "matrix",
    [
        ROWS,
        (("1", Fraction(2)), (3.0, 4 + 0j)),
        "[1 2; 3 4]",
        b"1,2\r\n3,4",
        *(np.array(ROWS, kind) for kind in ("u1", ">i8", "f2", "f4", "g", "c8", "G", object, str)),
        np.ma.array(ROWS),
        np.array(ROWS).T,
        list(np.array(ROWS)),
        pd.DataFrame(ROWS),
        *(kind(ROWS) for kind in (sympy.Matrix, sympy.SparseMatrix, mpmath.matrix)),
        *(kind(ROWS) for kind in (flint.fmpz_mat, flint.fmpq_mat, flint.arb_mat, flint.acb_mat)),
        *(scipy.sparse.csr_array(ROWS).asformat(form) for form in ("csr", "dok", "lil", "dia")),
        scipy.sparse.coo_matrix(([1, 2, 3, 1, 3], ([0, 0, 1, 1, 1], [0, 1, 0, 1, 1]))),
        scipy.sparse.csr_matrix(ROWS).todense(),
    ],
    ids=lambda matrix: type(matrix).__name__,
)
def test_whatever_holds_a_matrix(matrix):
    assert eigenvalues(matrix) == EXPECTED


def test_entries_keep_their_exact_values():
    def equals(matrix, value):
        return 0 in Polynomial.characteristic(matrix).evaluate(value, digits=60)

    third = np.longdouble(1) / 3
    assert equals([["0.1"]], "0.1") and not equals([[0.1]], "0.1")
    assert equals(np.array([[0.1]], "f4"), Fraction(13421773, 2**27))
    assert equals(np.array([[third]]), third)
    assert equals(np.array([[2**64 - 1]], "u8"), 2**64 - 1)
    assert equals(pd.DataFrame({"a": [2**60 + 1, 0], "b": [0.5, 0.5]}), 2**60 + 1)
    assert equals(sympy.Matrix([[sympy.I / 3]]), sympy.I / 3)


@pytest.mark.parametrize("size", [1, 2, 7, 40])
def test_it_agrees_with_flint(size):
    random = np.random.default_rng(size)
    doubles = random.standard_normal((size, size))
    sparse = doubles * (random.random((size, size)) < 2 / size)
    for matrix in (doubles, doubles + doubles.T, sparse, np.round(3 * doubles)):
        assert eigenvalues(matrix, digits=40) == flint_roots(matrix.tolist(), digits=40)


def test_the_other_questions():
    random = np.random.default_rng(1)
    matrix = random.standard_normal((20, 20)) + 1j * random.standard_normal((20, 20))
    p, values = Polynomial.characteristic(matrix), np.linalg.eigvals(matrix)
    assert encircle.check(p, values, digits=10) and not encircle.check(p, values, digits=18)
    assert encircle.count(p, HalfPlane("left")).inside == (values.real < 0).sum()
    assert len(eigenvalues(matrix, HalfPlane("upper"))) == (values.imag > 0).sum()


def test_what_scipy_and_pandas_save(tmp_path):
    a = np.random.default_rng(2).integers(-9, 9, (5, 5, 2)) @ [0.25, 1j]
    path = tmp_path / "a.mtx"
    for matrix in (a, a.real, a + a.T, a + a.conj().T, a.real - a.real.T, a.imag.astype(int)):
        for stored in (matrix, scipy.sparse.coo_array(matrix)):
            scipy.io.mmwrite(path, stored)
            assert eigenvalues(path) == eigenvalues(matrix)
        for text in (str(matrix), repr(matrix), str(matrix.tolist())):
            assert eigenvalues(text) == eigenvalues(matrix)
        for text in (pd.DataFrame(matrix).to_csv(), pd.DataFrame(matrix).to_string()):
            with pytest.warns(InputWarning, match="is skipped as"):
                assert eigenvalues(io.StringIO(text)) == eigenvalues(matrix)
    with pytest.raises(InputError, match="pathlib.Path"):
        eigenvalues(str(path))


@pytest.mark.parametrize(
    ("matrix", "error", "cause"),
    [
        ([[1, 2], [3]], InputError, "ragged: the row at index 1"),
        ([[1, 2, 3], [4, 5, 6]], InputError, r"not square.*\(2, 3\)"),
        (sympy.Matrix([1, 2]), InputError, "not square"),
        (scipy.sparse.eye_array(2, 3), InputError, "not square"),
        (np.ones((2, 2, 2)), InputError, "two dimensions"),
        (np.ones(4), InputError, "two dimensions"),
        ([], InputError, "no entries"),
        ([1, 2], TypeError, "row at index 0"),
        ([{1, 2}, {3, 4}], TypeError, "no order"),
        (np.array([[1, 2], [np.nan, 4]]), InputError, r"\(1, 0\) is NaN"),
        ([[Fraction(1), float("inf")], [3, 4]], InputError, r"\(0, 1\) is NaN or infinite"),
        ([[1, "two"], [3, 4]], InputError, r"\(0, 1\).*not a number"),
        (np.ma.array(ROWS, mask=[[0, 1], [0, 0]]), TypeError, r"\(0, 1\).*missing"),
        (np.array(ROWS, "m8[ns]"), TypeError, "times"),
        (sympy.Matrix([[sympy.sqrt(2)]]), TypeError, "no rational number"),
        (flint.arb_mat([[flint.arb(1, 0.5)]]), TypeError, "no rational number"),
        (flint.nmod_mat(ROWS, 5), TypeError, "finite ring"),
        (np.broadcast_to(1.0, (10**6, 10**6)), InputError, "past the limit"),
        (repr(np.eye(40)), InputError, "cut short"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_refusals(matrix, error, cause):
    with pytest.raises(error, match=cause):
        eigenvalues(matrix)


def test_warnings():
    with pytest.warns(InputWarning, match="True and False"):
        assert eigenvalues(~np.eye(2, dtype=bool)).to_complex() == [-1, 1]
    with pytest.warns(InputWarning, match="different orders"):
        eigenvalues(pd.DataFrame(ROWS, index=["a", "b"], columns=["b", "a"]))


def test_it_pickles_as_the_matrix_was():
    for matrix in (np.array(ROWS), scipy.sparse.coo_array(ROWS)):
        p = Polynomial.characteristic(matrix)
        matrix *= 2
        assert encircle.roots(pickle.loads(pickle.dumps(p))) == EXPECTED


def test_the_time_limit_covers_the_polynomial():
    matrix = scipy.sparse.diags_array([1.0] * 3, offsets=[-700, 1, 90], shape=(2000, 2000))
    with pytest.warns(encircle.IncompleteWarning):
        assert eigenvalues(matrix, timeout=0).stop == "timeout"


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_child_has_threads_of_its_own():
    matrix = np.random.default_rng(3).standard_normal((40, 40))
    expected = eigenvalues(matrix)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(eigenvalues, (matrix,)).get(60) == expected
