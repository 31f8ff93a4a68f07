"""The chart: a row for each workload, and a mark for each contestant at its time relative to the expert's."""

import re
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from .model import EIGEN, KNOWN, NUMPY, OCTAVE, UNKNOWN
from .tables import HEADINGS, MISSED, Row, name_of

# The colours stay distinct for colour-blind readers, and so do the shapes.
MARKS = [
    (EIGEN, "Eigen", "s", "#009e73", "none"),
    (NUMPY, "NumPy or Numba", "^", "#e69f00", "none"),
    (OCTAVE, "Octave", "D", "#cc79a7", "none"),
    (UNKNOWN, "LAME, sizes unknown", "o", "#56b4e9", "#56b4e9"),
    (KNOWN, "LAME, sizes known", "o", "#004b87", "#004b87"),
]


def row_label(row: Row) -> str:
    return name_of(row) + (f" {MISSED}" if any(MISSED in row[HEADINGS[sizes]] for sizes in (KNOWN, UNKNOWN)) else "")


def ratio_in(cell: str) -> float:
    found = re.search(r"[\d.]+", cell)
    return float(found[0] if found else "nan")


def draw(rows: Sequence[Row], path: Path) -> None:
    # Imported by name: it is slow to load, has no type hints, and most runs draw nothing.
    import_module("matplotlib").rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "bench", "font.size": 9})
    figure = import_module("matplotlib.figure").Figure(figsize=(8.5, 1.2 + 0.26 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for contestant, label, shape, outline, fill in MARKS:
        ratios = [ratio_in(row[HEADINGS[contestant]]) for row in rows]
        axes.scatter(ratios, range(len(rows)), label=label, marker=shape, edgecolors=outline, facecolors=fill, zorder=3)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}×")
    axes.set_xlabel("time relative to the expert's C or C++ (left is faster)")
    axes.set_yticks(range(len(rows)), [row_label(row) for row in rows])
    axes.set_ylim(len(rows) - 0.4, -0.6)
    axes.grid(color="#e6e6e6")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(MARKS), frameon=False, columnspacing=1, handletextpad=0.1)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
