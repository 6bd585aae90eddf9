"""Times encircle against the degree, prints the table, and draws it.

Usage: scaling.py ENCIRCLE PLOT.svg

It needs python-flint and matplotlib.
"""

import importlib
import sys
import tempfile

from compare import dense, mandelbrot, ours, save, wilkinson
from flint import fmpz_poly

HIGH = (1000, 3000, 10_000, 30_000, 100_000)
HARD = (500, 1000, 2000, 4000)
FAMILIES = [
    *((f"random, {digits} digits", digits, HIGH, dense) for digits in (16, 30, 100)),
    ("Chebyshev, 16 digits", 16, HARD, fmpz_poly.chebyshev_t),
    ("Wilkinson, 16 digits", 16, HARD, wilkinson),
    ("Mandelbrot, 16 digits", 16, (511, 1023, 2047, 4095), lambda d: mandelbrot(d.bit_length())),
]


def main(plot: str, folder: str) -> None:
    figure = importlib.import_module("matplotlib.figure").Figure((7, 4.2), layout="tight")
    axes = figure.subplots()
    for name, digits, degrees, make in FAMILIES:
        files = (save(make(degree), folder) for degree in degrees)
        times = [
            ours(file, "--digits", str(digits), runs=1 if degree * digits > 10**6 else 3)
            for degree, file in zip(degrees, files, strict=True)
        ]
        cells = (f"{degree}: {time:.3g} s" for degree, time in zip(degrees, times, strict=True))
        print("|", " | ".join([name, *cells]), "|", flush=True)
        axes.loglog(degrees, times, "o-" if make is dense else "s--", label=name, markersize=4)
    axes.set(xlabel="degree", ylabel="seconds, on two threads")
    axes.grid(alpha=0.3)
    axes.legend(fontsize=8)
    with importlib.import_module("matplotlib").rc_context({"svg.fonttype": "none"}):
        figure.savefig(plot, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[2], scratch)
