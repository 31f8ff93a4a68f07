"""Keeps docs/performance.md current. The page is the only record of the figures, so a partial run merges into its tables."""

import re
from collections.abc import Mapping, Sequence

from . import chart
from .builder import ROOT
from .model import Benchmark
from .tables import MISSED, Row, markdown, name_of, parse
from .workloads import FORMULAS

PAGE = ROOT / "docs" / "performance.md"


def find_part(text: str, name: str) -> re.Match[str]:
    place = re.search(rf"<!-- {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
    if place is None:
        raise SystemExit(f"{PAGE} has no <!-- {name} --> ... <!-- end -->")
    return place


def recorded(name: str) -> str:
    return find_part(PAGE.read_text(), name)[1].strip()


def merge(benchmarks: Sequence[Benchmark], section: str, fresh: Sequence[Row]) -> list[Row]:
    """Each benchmark's fresh rows, or else its recorded ones. Those of a benchmark that no longer exists are dropped."""
    old = parse(recorded(section))
    return [row for benchmark in benchmarks if benchmark.section == section
            for row in [row for row in fresh if name_of(row) == benchmark.name]
            or [row for row in old if name_of(row) == benchmark.name]]


def summary(benchmarks: Sequence[Benchmark], rows: Sequence[Row]) -> str:
    misses = [name_of(row) for row in rows for _ in range("".join(row.values()).count(MISSED))]
    measured = set(map(name_of, rows))
    targets = sum(len(benchmark.goals) for benchmark in benchmarks if benchmark.name in measured)
    text = f"{targets - len(misses)} of {targets} targets are met."
    for title, names in [(f"Missed ({MISSED}) in", dict.fromkeys(misses)),
                         ("Not measured", dict.fromkeys(each.name for each in benchmarks if each.name not in measured))]:
        if names:
            text += f"\n{title}: {', '.join(f'`{name}`' for name in names)}."
    return text


def update(benchmarks: Sequence[Benchmark], fresh: Mapping[str, Sequence[Row]], machine: str) -> None:
    sections = {section: merge(benchmarks, section, fresh.get(section, []))
                for section in dict.fromkeys(benchmark.section for benchmark in benchmarks)}
    parts = {"machine": machine, "summary": summary(benchmarks, [row for rows in sections.values() for row in rows]),
             **{section: markdown(rows) for section, rows in sections.items() if rows}}
    text = PAGE.read_text()
    for name, content in parts.items():
        place = find_part(text, name)
        text = f"{text[:place.start(1)]}\n{content}\n\n{text[place.end(1):]}"
    PAGE.write_text(text)
    if sections[FORMULAS]:
        chart.draw(sections[FORMULAS], PAGE.with_suffix(".svg"))
