"""Spreads a batch of polynomials over a Dask cluster.

    python examples/dask_batch.py [SCHEDULER_ADDRESS]

Without an address it starts a local cluster. Every worker needs encircle installed.
"""

from __future__ import annotations

import random
import sys

from dask.distributed import Client

import encircle


def solve(chunk: list[list[int]]) -> list[encircle.Roots]:
    """Dask already runs a task on each core, so each task keeps to one thread."""
    return encircle.roots_batch(chunk, order="ascending", digits=20, threads=1)


def solve_on(client: Client, batch: list[list[int]], size: int = 50) -> list[encircle.Roots]:
    """A task costs Dask about a millisecond, which is more than one polynomial does."""
    chunks = [batch[start : start + size] for start in range(0, len(batch), size)]
    return [answer for answers in client.gather(client.map(solve, chunks)) for answer in answers]


def main() -> None:
    draw = random.Random(1)
    batch = [[draw.choice([-1, 1]) for _ in range(41)] for _ in range(400)]
    if len(sys.argv) > 1:
        client = Client(sys.argv[1])
    else:
        client = Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with client:
        answers = solve_on(client, batch)
    real = sum(root.count for answer in answers for root in answer if root.is_real)
    complete = sum(answer.complete for answer in answers)
    print(f"{complete} of {len(batch)} polynomials of degree 40 with coefficients +1 or -1 solved")
    print(f"They have exactly {real} real roots, or {real / len(batch):.2f} each")


if __name__ == "__main__":
    main()
