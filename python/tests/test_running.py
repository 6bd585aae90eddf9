"""Limits, threads, Ctrl-C, other processes, and the examples."""

import doctest
import multiprocessing
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import encircle

PROJECT = Path(__file__).parents[2]


def endless(**limits):
    return encircle.roots("x^300 - 3x + 1", digits=5_000_000, **limits)


def test_a_limit_warns_and_returns_what_is_proved():
    with pytest.warns(encircle.IncompleteWarning, match="time limit"):
        assert endless(timeout=0.05).stop == "timeout"
    with pytest.warns(encircle.IncompleteWarning, match="bits"):
        assert not encircle.roots("x^3 - 2", digits=50, max_bits=64).complete


@pytest.mark.parametrize("limits", [{"digits": -1}, {"timeout": -1}, {"threads": 10**12}])
def test_bad_limits(limits):
    with pytest.raises(encircle.InputError):
        encircle.roots("x", **limits)


def test_ctrl_c_from_a_thread_that_needs_the_gil():
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        endless(threads=1)


def test_a_batch_gives_the_single_answers():
    batch = [[k, -1, 0, 3] for k in range(50)]
    singles = [encircle.roots(p, order="ascending") for p in batch]
    assert encircle.roots_batch(batch, order="ascending") == singles


def large(threads):
    return encircle.roots("x^1000 - 3x^7 + x - 1", threads=threads)


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_has_threads_of_its_own():
    expected = [large(None), large(2)]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map_async(large, [None, 2]).get(timeout=60) == expected


@pytest.mark.parametrize(
    ("name", "printed"), [("dask_batch", "400 of 400"), ("computer_algebra", "PASS")]
)
def test_examples(name, printed):
    example = [sys.executable, str(PROJECT / "examples" / f"{name}.py")]
    assert printed in subprocess.check_output(example, text=True, timeout=120)


def test_the_examples_in_the_documentation():
    finder, runner = doctest.DocTestFinder(), doctest.DocTestRunner()
    for name in encircle.__all__:
        for test in finder.find(getattr(encircle, name), name, False, vars(encircle).copy()):
            runner.run(test)
    for name in ("README.md", "docs/python.md"):
        page = (PROJECT / name).read_text(encoding="utf-8").replace("```", "")
        runner.run(doctest.DocTestParser().get_doctest(page, {}, name, None, 0))
    assert runner.tries > 10 and runner.failures == 0
