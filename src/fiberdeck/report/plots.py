"""The common look of figures, and their conversion to SVG that is the same on every run."""

import io
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

P = ParamSpec("P")

INK = "#1c2530"
GREY = "#566270"
CONCRETE = "#e4e7eb"
COLOURS = ("#1f5f9f", "#d55e00", "#1b8a5a", "#8a4fa3", "#b8860b", "#56b4e9", "#cc79a7", "#566270")
"""Told apart with the common kinds of colour blindness too."""

_STYLE: dict[Any, Any] = {
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 8,
    "text.color": INK,
    "text.parse_math": False,
    "text.usetex": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.titlesize": 9,
    "grid.color": "#e1e5ea",
    "grid.linewidth": 0.5,
    "axes.axisbelow": True,
    "lines.linewidth": 1.3,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "fiberdeck",
}
_ONE_AT_A_TIME = threading.RLock()
"""Matplotlib's style is global, and the web page draws from several threads."""


def _import_matplotlib() -> None:
    """Its import fails if MPLBACKEND names a backend that is absent here, as Jupyter's may be.

    Our figures need no backend. One that is valid is still set, for the user's own figures.
    """
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend


@contextmanager
def _own_style() -> Iterator[None]:
    """Matplotlib's defaults and ours, in place of the user's settings, which are then restored."""
    _import_matplotlib()
    import matplotlib
    from matplotlib.rcsetup import cycler

    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE | {"axes.prop_cycle": cycler(color=COLOURS)})
        yield


def new_figure(height: float, *, fit: bool = True) -> "Figure":
    """A figure as wide as the page, ``height`` in inches. ``fit`` lays out its axes for it."""
    from fiberdeck.report.figure import Figure

    return Figure(figsize=(7.0, height), layout="constrained" if fit else None)


class Drawn(str):
    """SVG, with the figure that it shows."""

    figure: "Figure"


def svg(draw: Callable[P, "Figure"]) -> Callable[P, str]:
    """Make a function that returns a figure draw in the common style and return SVG."""

    @wraps(draw)
    def render(*args: P.args, **kwargs: P.kwargs) -> str:
        with _ONE_AT_A_TIME, _own_style(), warnings.catch_warnings():
            # Text stays text in the SVG, so the reader's fonts decide what can be shown.
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
            output = io.StringIO()
            metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
            figure = draw(*args, **kwargs)
            figure.savefig(output, format="svg", metadata=metadata)
        text = output.getvalue()
        drawn = Drawn("".join(c for c in text[text.index("<svg") :] if c >= " " or c == "\n"))
        drawn.figure = figure
        return drawn

    return render
