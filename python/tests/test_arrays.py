"""`roots_array`, `count_array` and `check_array`, against FLINT and against single calls."""

import os
import pickle
import signal
import threading
from fractions import Fraction

import numpy as np
import pytest
from flint import acb, arb, ctx, fmpq, fmpq_poly

import encircle
from encircle import InputError, check_array, count_array, roots_array


def solve(rows, **keywords):
    return roots_array(rows, order="descending", **keywords)


def assert_proved(rows, answer, digits=15):
    """Each disc holds as many of FLINT's roots as it is listed times."""
    assert answer.complete.all()
    assert (answer.radii <= 10.0**-digits * abs(answer.centres)).all()
    with ctx.workprec(400):
        for row, centres, radii in zip(rows, answer.centres, answer.radii, strict=True):
            ratios = [(a, 1) if isinstance(a, int) else a.as_integer_ratio() for a in row]
            roots = fmpq_poly([fmpq(*ratio) for ratio in reversed(ratios)]).complex_roots()
            for centre, radius in zip(centres.tolist(), radii.tolist(), strict=True):
                held = [m for root, m in roots if not abs(root - acb(centre)) > arb(radius)]
                assert sum(held) == (centres == centre).sum(), row


@pytest.mark.parametrize("degree", [1, 2, 3, 5, 10, 20, 40])
def test_the_discs_hold_the_roots_of_flint(degree):
    random = np.random.default_rng(degree)
    shape = (120 // degree, degree + 1)
    integers = random.integers(-2, 3, shape)
    integers[:, 0] = 1
    planted = np.array([np.poly(random.standard_normal(degree)) for _ in range(3)])
    wide = random.standard_normal(shape) * 10.0 ** random.integers(-9, 9, shape)
    for rows in (random.standard_normal(shape), integers, planted, wide):
        answer = solve(rows)
        assert answer.centres.shape == answer.radii.shape == (len(rows), degree)
        assert [one.dtype for one in answer] == [np.complex128, np.float64, np.bool_]
        assert_proved(rows.tolist(), answer)


K = 2**30 + 1


@pytest.mark.parametrize(
    "rows",
    [
        np.array([[1, -2 * K, K * K + 1], [1, 0, 2**63 - 1]]),
        np.array([[1, 2**33 + 2, 2**64 - 1]], np.uint64),
        np.array([[1, 3, 2]], np.uint64),
        np.array([[1, 200, 255]], np.uint8),
        np.array([[1, -0.2, 0.01], [1, 1, 1e-42]], np.float32),
        np.array([[1, -0.2, 0.01]], np.float16),
        np.array([[1, -2, 1], [1, -3, 2]], np.longdouble) + [0, 0, np.finfo(np.longdouble).eps],
        np.array([[1, -2, 1 + np.finfo(np.longdouble).eps]], np.dtype("g").newbyteorder()),
        np.array([[1, Fraction(-1, 5), Fraction(1, 100)], [1, 0.5, -(10**30) - 1]], object),
        np.array([[1, -3, 2.5]], ">f8"),
        np.array([[1, -3, 2]], ">i4"),
        np.arange(1.0, 25).reshape(4, 6)[::-2, ::2],
        np.asfortranarray(np.arange(1.0, 13).reshape(4, 3)),
        np.broadcast_to([1.0, 2, 3], (5, 3)),
        np.ma.array([[1.0, 2, 3]], mask=False),
        np.arange(1.0, 7).reshape(2, 3).view(np.matrix),
        [[1.0, -2 * K, K * K + 1], (1, 2, 3)],
    ],
)
def test_every_type_and_layout_is_read_exactly(rows):
    listed = rows if isinstance(rows, list) else rows.astype(rows.dtype.newbyteorder("=")).tolist()
    assert_proved(listed, solve(rows))


@pytest.mark.parametrize("dtype", [np.complex64, np.complex128, np.clongdouble, object])
def test_complex_rows_and_both_orders(dtype):
    rows = np.array([np.poly([1j, 2 - 1j]), np.poly([0.5j, 0.5j])]).astype(dtype)
    for answer in (solve(rows), roots_array(rows[:, ::-1], order="ascending")):
        assert answer.centres.tolist() == [[1j, 2 - 1j], [0.5j, 0.5j]]


@pytest.mark.parametrize("dtype", [float, complex, np.longdouble, object])
def test_bad_rows_are_marked(dtype):
    rows = [[1, np.nan, 1], [1, -3, 2], [0, 1, 1], [1e-300, 1e300, 1], [1, 1, np.inf], [0, 0, 0]]
    rows = np.array(rows, dtype)
    centres, radii, complete = solve(rows)
    assert complete.tolist() == [False, True, False, False, False, False]
    assert np.isnan(centres[~complete]).all() and np.isinf(radii[~complete]).all()
    counts = count_array(rows, encircle.RealLine(), order="descending")
    assert counts.inside.tolist() == [0, 2, 0, 2, 0, 0]
    assert counts.undecided.tolist() == [2, 0, 2, 0, 2, 2]
    checked = check_array(rows, np.tile([2, 1], (6, 1)), order="descending")
    assert checked.passed.tolist() == complete.tolist() and not checked
    assert checked.complete.tolist() == counts.complete.tolist() == (counts.inside == 2).tolist()


@pytest.mark.parametrize(
    ("rows", "error", "cause"),
    [
        (np.ma.array([[1, 2], [3, 4]], mask=[[0, 0], [1, 0]]), InputError, "row 1, column 0"),
        ([np.ma.array([1, 2], mask=[0, 1])], TypeError, "index 1: a number is missing"),
        (np.ones(3), InputError, r"shape \(3,\)"),
        (np.ones((2, 2, 2)), InputError, "reshape"),
        (np.ones((2, 0)), InputError, "at least one"),
        (np.ones((2, 2), "m8[s]"), TypeError, "times"),
        (np.array([[1, 2], [1, None]]), TypeError, "row at index 1: the entry at index 1"),
        ([[1, 2], [1, 2, 3]], InputError, "index 1 has 3"),
        ([{1, 2}], TypeError, "list or an array"),
        ([{0: 1, 1: 2}], TypeError, "dict"),
        (["12"], TypeError, "list"),
        ([], InputError, "no rows"),
        ("x^2 - 2", TypeError, "list"),
    ],
)
def test_what_is_no_table_is_refused(rows, error, cause):
    with pytest.raises(error, match=cause):
        solve(rows)


def test_options_and_empty_shapes():
    rows = np.ones((2, 3))
    for keywords, cause in [({}, "never guessed"), ({"order": "C"}, "must be")]:
        with pytest.raises(InputError, match=cause):
            roots_array(rows, **keywords)
    with pytest.raises(InputError, match="roots_batch"):
        solve(rows, digits=17)
    with pytest.raises(InputError, match=r"shape \(2, 2\)"):
        check_array(rows, rows, order="ascending")
    assert solve(np.ones((0, 4))).centres.shape == (0, 3)
    assert solve(np.ones((2, 1))).radii.shape == (2, 0)
    assert all(one.flags.writeable and one.flags.aligned for one in solve(rows))


def test_candidates_are_taken_exactly_and_nan_fails():
    rows = [[3, -1], [3, -1], [1, 0], [1, 0]]
    candidates = [[Fraction(1, 3)], [1 / 3], [np.nan], [0]]
    checked = check_array(rows, candidates, order="descending", digits=30)
    assert checked.passed.tolist() == [True, False, False, True] and checked.complete.all()
    assert check_array(rows[:1], [[0.3]], order="descending", tolerance=0.04)


def slow_rows():
    """Minutes of work, in rows that the general solver must take."""
    return np.random.default_rng(1).standard_normal((20_000, 400))


def test_the_time_limit_is_for_the_whole_batch():
    with pytest.warns(encircle.IncompleteWarning, match="time limit") as caught:
        answer = solve(slow_rows(), timeout=0.2, threads=1)
    assert caught[0].filename == __file__
    assert not answer.complete[-1] and np.isnan(answer.centres[-1]).all()


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_stops_a_batch():
    rows = slow_rows()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            solve(rows, threads=1)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)


def test_a_batch_takes_a_region():
    batch, disc = ["x^2 - 1", "x^3 - 8", "4x^2 + 1"], encircle.Disc(0, 1)
    assert encircle.roots_batch(batch, disc) == [encircle.roots(p, disc) for p in batch]


def test_an_answer_is_the_same_before_and_after_it_is_written():
    for digits in (3, 16, 45):
        for row in np.random.default_rng(digits).integers(1, 4, (30, 5)):
            answer = encircle.roots(row, order="ascending", digits=digits)
            centres, stored = answer.to_complex(), pickle.loads(pickle.dumps(answer))
            assert stored == answer and stored.to_complex() == centres
