"""Limits, threads, Ctrl-C, the floating-point mode, other processes, and the examples."""

import doctest
import json
import multiprocessing
import platform
import signal
import subprocess
import sys
import textwrap
import threading
from fractions import Fraction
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


def test_ctrl_c_from_a_thread_that_needs_the_gil(request):
    # A run in the background inherits an ignored SIGINT.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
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


def test_verify_holds_a_cluster_to_its_radius_or_says_that_it_did_not():
    p = "(x - 1)*(x - 1.001)"
    roots = encircle.roots(p, cluster_radius="1/300")
    assert roots.cluster_radius == Fraction(1, 300) and encircle.verify(p, roots).unchecked == []
    stored = json.loads(roots.to_json())
    assert encircle.verify(p, stored | {"cluster_radius": None}).verdict == "fail"
    del stored["cluster_radius"]
    older = encircle.verify(p, stored)
    assert older and older.unchecked == ["cluster_radius"]


def output_of(script, *arguments):
    """What a fresh interpreter prints."""
    command = [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)]
    return subprocess.check_output(command, text=True, timeout=120)


@pytest.mark.skipif(sys.platform != "linux", reason="the limits are read on Linux")
@pytest.mark.parametrize("megabytes", [60, 300])
def test_the_interpreter_survives_a_job_that_cannot_fit(megabytes):
    script = """
        import resource, sys, encircle
        from fractions import Fraction
        pis = " + ".join(f"pi*x^{k}" for k in range(2000)) + " + 2"
        with open("/proc/self/statm") as status:
            used = int(status.read().split()[0]) * resource.getpagesize()
        limit = used + int(sys.argv[1]) * 10**6
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
        for job in [
            lambda: encircle.roots("x^9000000 - x - 1"),
            lambda: encircle.roots("x^1000 - x - 1", digits=10**6),
            lambda: encircle.factor("x^9000000 - x - 1", encircle.Disc(0, 2)),
            lambda: encircle.roots_batch([encircle.Polynomial("x^5000 - 2")] * 5000),
            lambda: encircle.roots([Fraction(1, k) for k in range(1, 60000)], order="ascending"),
            lambda: encircle.roots("p = x; repeat 1999999 { p = p + x }; p"),
            lambda: encircle.roots(pis, encircle.Disc(-1, 0.001), digits=10**6),
            lambda: encircle.evaluate(pis, 0.3, digits=10**6),
            lambda: encircle.roots("x^300 - 2*(2^300000*x - 1)^2"),
        ]:
            try:
                job()
            except MemoryError as error:
                print("B of memory" in str(error))
        print(len(encircle.roots("x^20000 - x - 1", threads=32)))
    """
    assert output_of(script, megabytes).split() == ["True"] * 9 + ["20000"]


def test_the_time_limit_covers_reading():
    slow = " + ".join(f"1/(x^3 + {k}*x + {k}^2 + 1)" for k in range(1, 2500))
    disc = encircle.Disc(0, 1)
    for ask, given in [
        (encircle.roots, ()),
        (encircle.count, (disc,)),
        (encircle.refine, ([disc],)),
        (encircle.factor, (disc,)),
        (encircle.check, ([1],)),
    ]:
        with pytest.warns(encircle.IncompleteWarning, match="before the input was read"):
            answer = ask(slow, *given, timeout=0)
        assert (answer.stop, answer.complete) == ("timeout", False)
        assert repr(answer).startswith("incomplete")
        with pytest.raises(TimeoutError):
            _ = answer.degree
    assert encircle.verify(slow, encircle.roots("x - 1"), timeout=0).verdict == "undecided"
    with pytest.warns(encircle.IncompleteWarning):
        unread, read = encircle.roots_batch([slow, "x^2 - 2"], timeout=0)
    assert (len(unread), read.degree) == (0, 2)


MEDDLER = """
#include <fenv.h>
#include <xmmintrin.h>
void flush(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }
void upward(void) { fesetround(FE_UPWARD); }
void downward(void) { fesetround(FE_DOWNWARD); }
void reset(void) { fesetenv(FE_DFL_ENV); }
int mode(void) { return _mm_getcsr() & ~0x3f; }
"""


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the C code is for x86-64")
@pytest.mark.parametrize("change", ["flush", "upward", "downward"])
def test_the_floating_point_mode_changes_no_answer(change, tmp_path):
    library = tmp_path / "meddler.so"
    build = ["cc", "-shared", "-fPIC", "-o", str(library), "-x", "c", "-", "-lm"]
    subprocess.run(build, input=MEDDLER, text=True, check=True)
    script = """
        import ctypes, sys, numpy, encircle
        meddler, tiny = ctypes.CDLL(sys.argv[1]), [1.0, 0.0, 1e-310]
        single = numpy.array([1, 0, 1e-42], dtype=numpy.float32)
        lists = [tiny, [1.0, 1e-310j], [10**30, 1e-310], single, list(single)]
        others = [numpy.polynomial.Chebyshev(tiny), "x - 1e-310", "(x - 0.1)*(x - 0.3)"]
        others.append("x^1000 - 3x^7 + x - 1")

        def answers():
            found = [encircle.roots(p, order="descending") for p in lists]
            found += map(encircle.roots, others)
            verdict = encircle.verify(tiny, encircle.roots("x^2"), order="descending").verdict
            return verdict, [(a.to_complex(), complex(a[0]), a.to_json()) for a in found]

        getattr(meddler, sys.argv[2])()
        mode, changed = meddler.mode(), answers()
        assert meddler.mode() == mode
        meddler.reset()
        assert meddler.mode() != mode and changed == answers()
        print(changed[0], f"{changed[1][0][0][1]:.3g}")
    """
    assert output_of(script, library, change) == "fail 0+1e-155j\n"


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("dask_batch", "400 of 400"),
        ("computer_algebra", "PASS"),
        ("inequalities", "x > 0\n    x = algebraic(x^2 - 2, 1.41"),
    ],
)
def test_examples(name, printed):
    example = [sys.executable, str(PROJECT / "examples" / f"{name}.py")]
    assert printed in subprocess.check_output(example, text=True, timeout=120)


def test_the_examples_in_the_documentation():
    finder, runner = doctest.DocTestFinder(), doctest.DocTestRunner()
    for name in encircle.__all__:
        for test in finder.find(getattr(encircle, name), name, False, vars(encircle).copy()):
            runner.run(test)
    pages = ("python", "algebra", "matrices", "batches")
    for name in ("README.md", *(f"docs/{page}.md" for page in pages)):
        page = (PROJECT / name).read_text(encoding="utf-8").replace("```", "")
        runner.run(doctest.DocTestParser().get_doctest(page, {}, name, None, 0))
    assert runner.tries > 10 and runner.failures == 0
