"""`encircle.distributed`, on local clusters, against the answer from one machine."""

import doctest
import json
import os
import pickle
import random
import shutil
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pyarrow.parquet as pq
import pytest
import sympy
from dask.distributed import Client, KilledWorker, LocalCluster, WorkerPlugin

import encircle
from encircle import Box, Disc, HalfPlane, IncompleteWarning, InputError, Interval, RealLine
from encircle import distributed as tiled
from encircle.distributed import _columns, _cutting, _schedule, _sides, _solving
from encircle.distributed._fingerprint import fingerprint
from encircle.distributed._folder import Folder, Subject
from encircle.distributed._outline import Circle, Outline
from encircle.distributed._question import Question, received
from encircle.distributed._tile import Tile

pytestmark = pytest.mark.filterwarnings("error::encircle.IncompleteWarning")

INF = float("inf")
EXACT = "(x^12 - 1) * (x^2 - 2) * (2x - 1)^3 * x * (x^9 - 3x + 1)"


def mandelbrot(steps, constant="1"):
    return f"p = 1; repeat {steps} {{ p = x*p^2 + {constant} }}; p"


@contextmanager
def cluster(**options):
    address = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp"}
    # Even without a dashboard, each scheduler would want port 8787 for its health checks.
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(threads_per_worker=1, scheduler_kwargs=scheduler, **address, **options) as own,
        Client(own, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def client():
    with cluster(n_workers=2, processes=False) as client:
        yield client


def frame(answer, client=None):
    return answer.to_dask().compute(scheduler=client or "synchronous")


def discs(rows):
    return [tuple(map(Fraction, disc)) for disc in zip(rows.re, rows.im, rows.radius, strict=True)]


def meet(a, b):
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 <= (a[2] + b[2]) ** 2


def assert_agrees(answer, p, region=None, client=None):
    """The rows and the discs from one machine match one to one, and `verify` accepts the rows."""
    alone, rows = encircle.roots(p, region, digits=40), frame(answer, client)
    assert answer.complete and answer.reason is None and answer.undecided == 0
    assert (answer.degree, answer.region) == (alone.degree, alone.region)
    assert len(rows) == len(alone) and answer.found == sum(root.count for root in alone)
    entries = rows.astype(object).where(rows.notna(), None).to_dict("records")
    centres, own, matched = (rows.re_double + 1j * rows.im_double).to_numpy(), discs(rows), set()
    for root in alone:
        disc = tuple(map(Fraction, (root.re, root.im, root.radius)))
        near = np.flatnonzero(~(abs(centres - complex(root)) > 2 * rows.radius_double + 1e-9))
        (index,) = (index for index in near if meet(own[index], disc))
        stated = tuple(entries[index][key] for key in ("count", "kind", "real", "location"))
        assert stated == (root.count, root.kind, root.is_real, root.location)
        matched.add(index)
    assert len(matched) == len(rows)
    stored = json.loads(alone.to_json()) | {"digits": answer.digits}
    keys = ["re", "im", "radius", "count", "kind", "real"] + ["location"] * (region is not None)
    entries.sort(key=lambda entry: (Decimal(entry["re"]), Decimal(entry["im"])))
    stored["roots"] = [{key: entry[key] for key in keys} for entry in entries]
    if alone.degree < 200:
        assert encircle.verify(p, stored).verdict == "pass"


def stamps(folder):
    files = (file for file in Path(folder).rglob("*") if file.is_file())
    return {file: (file.stat().st_ino, file.stat().st_mtime_ns) for file in files}


def test_a_real_program_is_solved_above_the_axis_and_mirrored(client, tmp_path):
    p = mandelbrot(10)
    answer = tiled.roots(p, client=client, folder=tmp_path, tile_size=150)
    assert_agrees(answer, p)
    assert repr(answer) == f"1023 roots, from {len(answer.files)} tiles, proved complete"
    tiles = [json.loads(pq.read_metadata(f).metadata[b"encircle"])["tile"] for f in answer.files]
    assert all(tile["count"] <= 150 and Fraction(tile["box"][3]) > 0 for tile in tiles)
    assert sum(tile["count"] for tile in tiles) < 800
    own = set(discs(frame(answer)))
    assert own == {(re, -im, radius) for re, im, radius in own}
    assert pq.read_table(tmp_path / "roots").num_rows == 1023
    assert answer.to_dask()["count"].sum().compute(scheduler=client) == 1023


def test_a_complex_program_without_a_folder(client):
    p = mandelbrot(9, "1 + i/7")
    answer = tiled.roots(p, client=client, tile_size=100)
    assert answer.files == []
    assert_agrees(answer, p, client=client)


@pytest.mark.parametrize(
    ("p", "is_real"),
    [
        (mandelbrot(30), True),
        ("x^2 - pi", True),
        ("x^2 - sqrt(-2)", False),
        ("x - algebraic(x^2 + 2, 1.4i, 0.1)", False),
        (mandelbrot(30, "1 + 1e-99i"), False),
        ("x - [1+0i +/- 0.1]", False),
    ],
)
def test_only_a_real_polynomial_in_a_symmetric_region_is_mirrored(p, is_real):
    def may_mirror(region):
        return Question(encircle.Polynomial(p), "", Outline(region), 16, 1, None).may_mirror()

    assert may_mirror(None) == may_mirror(HalfPlane("left")) == is_real
    assert not may_mirror(HalfPlane("upper")) and not may_mirror(Disc((0, 1), 2))


@pytest.mark.parametrize(
    "region",
    [
        *map(HalfPlane, ("left", "upper")),
        RealLine(),
        Interval(-1, INF),
        Interval("-sqrt(2)", "pi"),
        Box(0, 1, 0, 1),
        Box(-INF, "1/2", "-sqrt(3)/2", "1/2"),
        Box(0, 0, -INF, INF),
        Box(-1, 1, 0, 0),
        Box(1, 1, 0, 0),
        Box(100, INF, -1, 1),
        Disc(0, 1),
        Disc(0, "sqrt(2)"),
        Disc(1j, 1),
        Disc("1/2", 0),
    ],
    ids=str,
)
def test_regions_with_roots_on_their_boundaries(client, tmp_path, region):
    answer = tiled.roots(EXACT, region, client=client, folder=tmp_path, tile_size=8)
    assert_agrees(answer, EXACT, region)
    assert repr(tiled.load(tmp_path)) == repr(answer)


@pytest.mark.parametrize("region", [Interval(-2, -1.25), Disc((-0.5, 0.5), 0.7)], ids=str)
def test_regions_of_a_program(client, region):
    p = mandelbrot(10)
    assert_agrees(tiled.roots(p, region, client=client, tile_size=150), p, region, client)


def test_a_small_region_of_a_huge_program(client):
    p, region = mandelbrot(30), Box(-2, "-1.99999999999999", "-1e-15", "1e-15")
    assert_agrees(tiled.roots(p, region, client=client, tile_size=10), p, region, client)


@pytest.mark.parametrize(
    ("start", "zero"), [("p = x^5 - x - 1; p", "0"), (mandelbrot(9), "(pi - pi)")]
)
def test_a_root_on_an_edge_or_a_corner_is_listed_once(client, tmp_path, start, zero):
    """Exact coefficients prove the root to be on the line. With pi, nothing can."""
    re, again = islice(_cutting.lines(Fraction(-4), Fraction(4)), 2)
    im = next(_cutting.lines(Fraction(0), Fraction(4)))
    p = f"{start} * (x - ({re}) + {zero}) * ((x - ({again}))^2 + ({im})^2) * (x^2 + ({im})^2)"
    size = encircle.Polynomial(p).degree // 4
    answer = tiled.roots(p, client=client, folder=tmp_path, tile_size=size)
    (first,) = json.loads((tmp_path / "plan" / "cover.json").read_text())["parts"]
    assert first["box"] == ["-4", "4", "-4", "4"]
    plans = [json.loads(file.read_text()) for file in (tmp_path / "plan").iterdir()]
    edges = {Fraction(edge) for plan in plans for part in plan["parts"] for edge in part["box"]}
    assert not edges & {re, again, im}
    assert_agrees(answer, p)


@pytest.mark.parametrize("seed", range(4))
def test_discs_of_few_digits_stay_apart_across_tiles(client, seed):
    draw = random.Random(seed)
    p = {k: complex(draw.randint(1, 9), seed % 2 * draw.randint(-9, 9)) for k in range(25)}
    assert_agrees(tiled.roots(p, client=client, digits=1, tile_size=3), p, client=client)


def test_a_disc_that_crosses_an_edge_gets_more_digits(client):
    line = next(_cutting.lines(Fraction(-4), Fraction(4)))
    p = f"(x - ({line}) - 1e-30/3) * (x + 3)"
    answer = tiled.roots(p, client=client, tile_size=1)
    assert all(abs(re - line) > radius for re, _, radius in discs(frame(answer, client)))
    assert_agrees(answer, p, client=client)


@pytest.mark.parametrize(
    "p", ["x^40 * (x - 1)^30 * (x^2 + 2)^9", "(x - pi)^5 * (x + 1)", "7", "x^3 - 1e30"]
)
def test_cutting_ends_at_multiple_roots(client, p):
    assert_agrees(tiled.roots(p, client=client, tile_size=2), p, client=client)


def test_cutting_ends_at_a_root_of_a_program_that_is_too_many_to_list(client):
    answer = tiled.roots("(x - 1/3)^20000000 * (x^2 + 2)", client=client)
    assert answer.complete and sorted(frame(answer, client)["count"]) == [1, 1, 20_000_000]


def test_what_cannot_be_decided_is_reported(client, tmp_path):
    p, region = "(x - pi) * (x^7 - 2)", Interval(0, "pi")
    with pytest.warns(IncompleteWarning, match="in the tile"):
        answer = tiled.roots(p, region, client=client, folder=tmp_path, tile_size=2)
    assert (answer.complete, answer.found, answer.undecided) == (False, 1, 1)
    assert sorted(frame(answer).location) == ["inside", "undecided"]
    with pytest.warns(IncompleteWarning):
        assert repr(tiled.load(tmp_path)) == repr(answer)


def table_of(texts):
    row = '\n  {{"re": "{}", "im": "{}", "radius": "{}", "count": 1}}'
    rows = ",".join(row.format(*disc) for disc in texts)
    return _columns.read(f'{{"format": 1, "complete": true, "roots": [{rows}]}}\n').table


def test_the_disc_in_doubles_holds_the_exact_one():
    draw = random.Random(1)

    def number():
        return f"{draw.randint(-(10**30), 10**30)}e{draw.choice([-30, -50, -345, -400, 250, 300])}"

    texts = [(number(), number(), number().lstrip("-")) for _ in range(2000)] + [("0.1", 0, 0)]
    for row, disc in zip(table_of(texts).to_pylist(), texts, strict=True):
        assert (row["re_double"], row["im_double"]) == (float(disc[0]), float(disc[1]))
        if row["radius_double"] != INF:
            re, im, radius = (
                Fraction(row[f"{name}_double"]) - Fraction(row[name])
                for name in ("re", "im", "radius")
            )
            assert radius >= 0 and re**2 + im**2 <= radius**2


def test_doubles_put_no_disc_on_the_wrong_side():
    draw = random.Random(2)
    tile = Tile((Fraction(0), Fraction(3, 5)), (Fraction(0), Fraction(4, 5)), 1)
    circle = Circle(Fraction(0), Fraction(0), Fraction(1), Fraction(1))

    def small():
        return Decimal(draw.randint(-3, 3)).scaleb(-draw.randint(14, 18))

    texts = [(Decimal("0.6") + small(), Decimal("0.8") + small(), abs(small())) for _ in range(999)]
    texts += [("1e999", 0, 1), ("1e-999", "1e-999", 0), (0, "-1e999", "2e999")]
    table, exact = table_of(texts), [tuple(map(Fraction, disc)) for disc in texts]
    assert list(_sides.of_tile(table, tile)) == [_sides._side_of_tile(tile, *d) for d in exact]
    sides = [_sides._side_of_circle(circle, *disc) for disc in exact]
    assert list(_sides.of_circle(table, circle)) == sides and len(set(sides)) == 4


def test_a_stopped_run_resumes(client, tmp_path, monkeypatch):
    p, receive = mandelbrot(9), _schedule.Schedule._receive

    def interrupted(schedule, future):
        receive(schedule, future)
        if len(schedule._ledger.solved) == 3:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_schedule.Schedule, "_receive", interrupted)
        tiled.roots(p, client=client, folder=tmp_path, tile_size=25)
    while any(client.run(lambda dask_worker: len(dask_worker.active_keys)).values()):
        time.sleep(0.05)
    with pytest.warns(IncompleteWarning, match="has not finished"):
        part = tiled.load(tmp_path)
    assert 0 < part.found == len(frame(part)) == 511 - part.undecided < 511
    before = stamps(tmp_path)
    assert_agrees(tiled.roots(p, client=client, folder=tmp_path, tile_size=60), p)
    assert before.items() <= stamps(tmp_path).items()


def test_damaged_files_are_made_again(client, tmp_path):
    def run(size=4):
        return tiled.roots(EXACT, client=client, folder=tmp_path, tile_size=size)

    files = run().files
    files[0].write_bytes(files[0].read_bytes()[:-20])
    files[1].write_bytes(b"")
    files[2].unlink()
    files[3].write_bytes(files[4].read_bytes())
    before = stamps(tmp_path)
    assert_agrees(run(), EXACT)
    assert {file for file, _ in stamps(tmp_path).items() - before.items()} == set(files[:4])
    # The tiles below a lost cut may now be other ones, and the old rows must not stay among them.
    for file in (tmp_path / "plan").iterdir():
        file.write_bytes(file.read_bytes()[:50])
    answer = run(size=15)
    assert_agrees(answer, EXACT)
    assert set((tmp_path / "roots").iterdir()) == set(answer.files)
    data = bytearray(answer.files[0].read_bytes())
    data[60] ^= 1
    answer.files[0].write_bytes(data)
    with pytest.raises(OSError, match="delete it and resume"):
        frame(answer)


def test_a_folder_about_something_else_is_refused_and_left_alone(client, tmp_path):
    def refused(message, p="x^3 - 2", region=None, folder=tmp_path / "a", **options):
        before = stamps(tmp_path)
        with pytest.raises(InputError, match=message):
            tiled.roots(p, region, client=client, folder=folder, **options)
        assert stamps(tmp_path) == before

    (file,) = tiled.roots("x^3 - 2", client=client, folder=tmp_path / "a").files
    refused("another polynomial", "x^3 - 3")
    refused("has the region null", region=RealLine())
    refused("has the digits 16, not 17", digits=17)
    refused("no run.json", folder=tmp_path)
    tiled.roots("x^3 - 3", client=client, folder=tmp_path / "b").files[0].replace(file)
    refused("parquet is about another polynomial")
    (tmp_path / "a" / "run.json").write_text('{"format": 2}')
    refused("has the format 2")
    (tmp_path / "a" / "run.json").write_text("[")
    refused("is damaged")


@pytest.mark.skipif(os.name != "posix", reason="needs flock")
def test_two_runs_do_not_share_a_folder(tmp_path):
    with cluster(n_workers=0, processes=False) as idle:

        def run(seconds):
            return tiled.roots("x^2 - 2", client=idle, folder=tmp_path, timeout=seconds)

        def second():
            while not (tmp_path / "run.json").exists():
                time.sleep(0.01)
            try:
                run(0)
            except InputError as error:
                errors.append(str(error))

        errors, thread = [], threading.Thread(target=second, daemon=True)
        thread.start()
        with pytest.warns(IncompleteWarning, match="time limit"):
            answer = run(1)
        thread.join()
    assert errors == [f"another run is writing to {tmp_path}"]
    assert (answer.found, answer.undecided, len(frame(answer))) == (0, 2, 0)


def test_a_cluster_without_workers_is_no_hang(monkeypatch):
    monkeypatch.setattr(_schedule, "_DESERTED", 0.1)
    with (
        cluster(n_workers=0, processes=False) as idle,
        pytest.warns(IncompleteWarning, match="no worker"),
    ):
        assert not tiled.roots("x^2 - 2", client=idle).complete
    with pytest.raises(InputError, match="it is closed"):
        tiled.roots("x^2 - 2", client=idle)


def test_a_lost_worker_costs_only_its_tile(tmp_path):
    class Crash(WorkerPlugin):
        """Notes each tile that is begun, and ends the process at the fourth."""

        def __init__(self, log):
            self.log = log

        def setup(self, worker):
            def solve(question, tile, seconds, plain=_solving.solve):
                with self.log.open("a") as log:
                    print(tile.name, file=log)
                if len(self.log.read_text().split()) >= 4:
                    try:
                        self.log.with_suffix(".crashed").touch(exist_ok=False)
                    except FileExistsError:
                        pass
                    else:
                        os._exit(1)
                return plain(question, tile, seconds)

            _solving.solve = solve

    p, log = mandelbrot(9), tmp_path / "begun"
    with cluster(n_workers=2, processes=True) as client:
        client.register_plugin(Crash(log))
        answer = tiled.roots(p, client=client, folder=tmp_path / "run", tile_size=50)
        assert_agrees(answer, p)
        assert log.with_suffix(".crashed").exists()
        assert len(log.read_text().split()) == len(answer.files) + 1
        # Without a folder, the rows that a worker held are found again.
        answer = tiled.roots(p, client=client, tile_size=50)
        held = client.has_what()
        client.restart_workers([max(held, key=lambda worker: len(held[worker]))])
        assert_agrees(answer, p, client=client)


def test_a_tile_that_kills_every_worker_leaves_the_others(client, tmp_path, monkeypatch):
    """The task raises what Dask does when it gives up."""

    def solve(question, tile, seconds, plain=_solving.solve):
        if tile.re[0] < 1 < tile.re[1]:
            raise KilledWorker("solve", SimpleNamespace(address="a worker"), 3)
        return plain(question, tile, seconds)

    def run():
        return tiled.roots("x^2 - 1", client=client, folder=tmp_path, tile_size=1)

    with monkeypatch.context() as patch, pytest.warns(IncompleteWarning, match="was lost"):
        patch.setattr(_solving, "solve", solve)
        answer = run()
    assert (answer.found, answer.undecided) == (1, 1)
    assert_agrees(run(), "x^2 - 1")


def test_a_folder_of_format_1_opens_and_resumes(client, tmp_path):
    shutil.copytree(Path(__file__).with_name("tiles-format-1"), tmp_path / "run")
    p, region, before = "x^5 - x - 1", Box("-sqrt(2)", INF, -2, 2), stamps(tmp_path)
    assert_agrees(tiled.load(tmp_path / "run"), p, region)
    assert tiled.roots(p, region, client=client, folder=tmp_path / "run").complete
    assert stamps(tmp_path) == before


def test_fingerprints_tell_sources_apart(tmp_path):
    x, file = sympy.Symbol("x"), tmp_path / "p.txt"
    file.write_text("x^2 - 5")

    def polynomials():
        lists = [[1, 2], [1, 2.5], [1, 2j], [1, Fraction(2, 3)], [1, sympy.pi], [12, 1]]
        lists += [[1, encircle.Algebraic(f"sqrt({k})")] for k in (2, 3)]
        sources = ["x - 1", file, {0: 1, 5: 2}, {0: 2, 5: 1}, x**2 - 2, sympy.Poly(x**2 - 3)]
        sources += [np.polynomial.Chebyshev([1, 2, 3]), np.polynomial.Legendre([1, 2, 3])]
        sources += [np.polynomial.Legendre([1, 2, 3], domain=[0, 1])]
        return [
            *(
                encircle.Polynomial(p, order)
                for p in lists
                for order in ("ascending", "descending")
            ),
            *map(encircle.Polynomial, sources),
            encircle.Polynomial("x - 1", relative_error="1e-9"),
            encircle.Polynomial.characteristic([[1, 2], [3, 4]]),
            encircle.Polynomial.characteristic([[1, 2], [3, 5]]),
        ]

    prints = list(map(fingerprint, polynomials()))
    assert prints == [fingerprint(pickle.loads(pickle.dumps(p))) for p in polynomials()]
    file.write_text("x^2 - 6")
    assert len({*prints, fingerprint(encircle.Polynomial(file))}) == len(prints) + 1


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"polynomial": "x^2 +"}, InputError, "line 1"),
        ({"region": Box(1, 0, 0, 1)}, InputError, ""),
        ({"region": (0, 1)}, TypeError, "a region is"),
        ({"digits": -1}, InputError, "digits"),
        ({"tile_size": 0}, InputError, "tile_size"),
        ({"tile_size": 1e5}, TypeError, "tile_size"),
        ({"timeout": float("nan")}, InputError, "timeout"),
        ({"client": None}, TypeError, "Client"),
        ({"folder": "scheme://folder"}, InputError, "URL"),
    ],
)
def test_bad_input_writes_nothing(client, tmp_path, options, error, message):
    good = {"polynomial": "x^2 - 2", "client": client, "folder": tmp_path / "run"}
    with pytest.raises(error, match=message or None):
        tiled.roots(**good | options)
    assert not any(tmp_path.iterdir())


def test_a_worker_that_sees_other_files_says_so(tmp_path):
    file = tmp_path / "p.txt"
    file.write_text("x - 1")
    p = encircle.Polynomial(file)
    sent = pickle.dumps(Question(p, fingerprint(p), Outline(None), 16, 1, None))
    file.write_text("x - 2")
    with pytest.raises(InputError, match="its file differs"):
        received(sent)
    with pytest.raises(InputError, match="does not see"):
        Folder(tmp_path, Subject("", 1, None, 16)).require_shared()


def test_the_examples_in_the_manual(client, tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "distributed.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    parser = doctest.DocTestParser()
    test = parser.get_doctest(page.replace("```", ""), {"client": client}, "manual", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried > 3 and not failed


def test_without_dask_it_says_what_to_install():
    script = "import sys; sys.modules['dask'] = None; import encircle; import encircle.distributed"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "pip install 'encircle[distributed]'" in done.stderr.splitlines()[-1]
