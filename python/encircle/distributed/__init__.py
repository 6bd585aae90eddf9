"""Finds the roots of one polynomial on a Dask cluster, tile by tile, and proves that none is lost.

`roots` runs the search, and `load` opens the folder that it wrote.
"""

try:
    import dask.dataframe  # noqa: F401
    import dask.distributed  # noqa: F401
    import pyarrow  # noqa: F401
except ImportError as error:
    raise ImportError(
        "encircle.distributed needs Dask, pandas and PyArrow: pip install 'encircle[distributed]'",
        name=error.name,
    ) from error

from ._answer import TiledRoots
from ._entry import load, roots

__all__ = ["TiledRoots", "load", "roots"]

# Pickles name classes by their module, and only this one is sure to stay.
TiledRoots.__module__ = __name__
