"""The same work in each sibling language and in LAME.

These languages have no clock, so the whole process is timed, and most cannot make a matrix except from a literal, so the
sources in siblings/ are templates in which each `$name` stands for one.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from string import Template

from .builder import BENCH, Compiler, write
from .inputs import pattern
from .model import KNOWN, Benchmark, Command, Goal, Timing

SIBLINGS = "siblings"
TWIN = "LAME"


@dataclass(frozen=True)
class Language:
    name: str
    extension: str
    brackets: tuple[str, str]
    between_elements: str
    between_rows: str

    def literal(self, rows: list[list[float]], scale: float) -> str:
        text = self.between_rows.join(self.between_elements.join(f"{scale * x:.6f}" for x in row) for row in rows)
        return self.brackets[0] + text + self.brackets[1]


LAME = Language(TWIN, "lame", ("{", "}"), ", ", ";\n")
LANGUAGES = [
    (Language("LFLA", "la", ("[", "]"), ", ", ";\n"), "smoothing"),
    (Language("MatrixMania", "mm", ("[", "]"), ", ", ";\n"), "smoothing"),
    (Language("MATRX", "matrx", ("[[", "]]"), ", ", "]\n["), "smoothing"),
    (Language("MatVec", "mv", ("[", "]"), " ", " |\n"), "escape"),
]
LABELS = {"chain": "a matrix chain", "smoothing": "an element loop", "escape": "a scalar loop (it has no indexing)"}


def literals(language: Language) -> dict[str, str]:
    """A * B shrinks what it multiplies, so the chain stays in range. `list` is the row as an array, for LFLA."""
    row = pattern(1, 1000, 4)
    return {
        "A": language.literal(pattern(120, 120, 1), 0.2),
        "B": language.literal(pattern(120, 120, 2), 0.2),
        "C": language.literal(pattern(120, 16, 3), 100),
        "row": language.literal(row, 100),
        "list": LAME.literal(row, 100),
    }


def build(compiler: Compiler, language: Language, work: str) -> Command:
    template = Template((BENCH / "siblings" / f"{work}.{language.extension}").read_text())
    source = write(f"sibling_{work}.{language.extension}", template.substitute(literals(language)))
    return Command([compiler.build(source, f"{source.stem}_{language.extension}")], Timing.PROCESS)


def benchmarks(compiler: Compiler) -> Iterator[Benchmark]:
    for language, loop in LANGUAGES:
        for work in ("chain", loop):
            contestants = {TWIN: partial(build, compiler, LAME, work), KNOWN: partial(build, compiler, language, work)}
            goal = Goal(f"{language.name}: {LABELS[work]}", KNOWN, TWIN, 1.1)

            # Some of the languages print only six decimals.
            yield Benchmark(f"{language.name.lower()}_{work}", SIBLINGS, contestants, [goal], tolerance=1e-5)
