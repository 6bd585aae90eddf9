"""Times `encircle.distributed` on a Mandelbrot program, with one worker and with two.

Usage: distributed.py [STEPS [TILE_SIZE]]

The degree is 2^STEPS - 1, and STEPS is 22 by default. Each worker is a process with one thread.
The rows go to a temporary folder. It needs the extra `distributed`.
"""

import sys
import tempfile
import time
from pathlib import Path

# This file would hide Dask's package of the same name, here and in the workers.
sys.path[:] = [
    entry for entry in sys.path if Path(entry).resolve() != Path(__file__).parent.resolve()
]

import encircle.distributed  # noqa: E402

LARGE_STEPS = 30


def seconds(steps: int, tile_size: int, workers: int) -> float:
    """Times one run on a cluster that has started, and prints its row of the table."""
    from dask.distributed import Client

    program = f"p = 1; repeat {steps} {{ p = x*p^2 + 1 }}; p"
    local = {"host": "127.0.0.1", "dashboard_address": None}
    with (
        tempfile.TemporaryDirectory() as folder,
        Client(n_workers=workers, threads_per_worker=1, **local) as client,
    ):
        client.run(lambda: __import__("encircle.distributed") and None)
        start = time.perf_counter()
        answer = encircle.distributed.roots(
            program, client=client, folder=folder, tile_size=tile_size
        )
        spent = time.perf_counter() - start
        if not answer.complete or answer.found != 2**steps - 1:
            sys.exit(f"the run failed: {answer}")
        size = sum(file.stat().st_size for file in answer.files)
        each = f"{spent * workers / answer.found * 1e6:.3g} µs | {size / answer.found:.0f}"
        print(f"| {workers} | {len(answer.files)} | {spent:.3g} s | {each} |", flush=True)
    return spent


def main(steps: int = 22, tile_size: int | None = None) -> None:
    size = tile_size or max(min(200_000, 2**steps // 16), 1)
    print(f"Degree 2^{steps} - 1, in tiles of at most {size} roots\n")
    print("| workers | tiles | time | worker time for each root | bytes for each root |")
    print("|---|---|---|---|---|")
    one, two = (seconds(steps, size, workers) for workers in (1, 2))
    print(f"\nTwo workers are {one / two:.2f} times as fast as one.")
    # A root costs some evaluations, each of which is linear in the steps.
    hours = one * 2.0 ** (LARGE_STEPS - steps) * LARGE_STEPS / steps / 3600
    print(f"Degree 2^{LARGE_STEPS} - 1 is estimated, not measured, at {hours:.3g} worker hours.")


if __name__ == "__main__":
    if len(sys.argv) > 3 or not all(word.isdigit() and int(word) for word in sys.argv[1:]):
        sys.exit(__doc__)
    main(*map(int, sys.argv[1:]))
