"""What a benchmark is, and what measuring one gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

KNOWN = "known"
UNKNOWN = "unknown"
EXPERT = "expert"
EIGEN = "eigen"
NUMPY = "numpy"
OCTAVE = "octave"


class Failure(Exception):
    """A contestant could not be built, did not finish, or gave another answer than its peers."""


class Metric(Enum):
    TIME = "time"
    MEMORY = "peak memory"
    SIZE = "file size"


class Timing(Enum):
    REPORTED = "The program repeats its work, and prints the seconds and the checksum of each run."
    PROCESS = "The whole process is timed, and the numbers that it prints are its answer."


@dataclass(frozen=True)
class Command:
    words: Sequence[str | Path]
    timing: Timing = Timing.REPORTED
    settings: Mapping[str, str] = field(default_factory=dict)
    on_one_core: bool = False

    # For a compiler: the program that it writes, which gives the answer.
    product: Path | None = None


@dataclass(frozen=True)
class Sample:
    seconds: float
    peak_bytes: int
    file_bytes: int
    checksum: float

    def value(self, metric: Metric) -> float:
        return {Metric.TIME: self.seconds, Metric.MEMORY: self.peak_bytes, Metric.SIZE: self.file_bytes}[metric]


@dataclass(frozen=True)
class Goal:
    """The subject's figure is at most `ratio` times the peer's, or else at most `ceiling` outright."""

    label: str
    subject: str
    peer: str
    ratio: float | None = None
    ceiling: float | None = None
    metric: Metric = Metric.TIME


@dataclass(frozen=True)
class Benchmark:
    name: str
    section: str

    # Each builds what it needs only when it is called.
    contestants: Mapping[str, Callable[[], Command]]
    goals: Sequence[Goal]

    # How far the checksums may differ, relatively. None where the contestants do different amounts of work.
    tolerance: float | None = 1e-7

    @property
    def judged(self) -> set[str]:
        """The contestants that a goal rests on. The others are there for context."""
        return {name for goal in self.goals for name in (goal.subject, goal.peer)}


@dataclass
class Result:
    benchmark: Benchmark
    samples: dict[str, list[Sample]] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)

    def figure(self, contestant: str, metric: Metric = Metric.TIME) -> float | None:
        """The best time, or the greatest size."""
        if contestant in self.failures or contestant not in self.samples:
            return None
        values = [sample.value(metric) for sample in self.samples[contestant]]
        return min(values) if metric is Metric.TIME else max(values)

    def ratio(self, subject: str, peer: str, metric: Metric = Metric.TIME) -> float | None:
        ours, theirs = self.figure(subject, metric), self.figure(peer, metric)
        return None if ours is None or theirs is None else ours / theirs

    def is_met(self, goal: Goal) -> bool:
        if goal.ceiling is not None:
            figure, limit = self.figure(goal.subject, goal.metric), goal.ceiling
        else:
            assert goal.ratio is not None
            figure, limit = self.ratio(goal.subject, goal.peer, goal.metric), goal.ratio
        return figure is not None and figure <= limit
