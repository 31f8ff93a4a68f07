"""Runs a benchmark's contestants in turn, and checks that their answers agree."""

import math
import os
import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Collection, Sequence
from pathlib import Path
from shutil import which

from . import machine
from .model import EXPERT, Benchmark, Command, Failure, Result, Sample, Timing

TIMEOUT_SECONDS = 180

# A process that is timed whole is started again until this much time has passed.
PROCESS_BUDGET_SECONDS = 0.3

# A contestant sits out the remaining rounds once it has had this long: the first if a goal rests on it.
JUDGED_ALLOWANCE_SECONDS = 4.0
CONTEXT_ALLOWANCE_SECONDS = 0.7


def output_of(words: Sequence[str | Path], environment: dict[str, str] | None = None) -> str:
    try:
        process = subprocess.Popen(words, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, text=True, start_new_session=True)
    except OSError as error:
        raise Failure(f"cannot run {words[0]}: {error.strerror}") from error
    with process:
        try:
            output, errors = process.communicate(timeout=TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise Failure(f"still running after {TIMEOUT_SECONDS} s") from error
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode != 0:
        raise Failure(f"status {process.returncode} from {' '.join(map(str, words))}\n{errors[:1500].rstrip()}")
    return output


def checksum_of_text(text: str) -> float:
    numbers = re.findall(r"-?\d+\.?\d*(?:e[-+]?\d+)?|\bnan\b|\binf\b", text)
    return sum((1 + place * 0.618 % 1) * float(number) for place, number in enumerate(numbers))


def time_process(words: Sequence[str], environment: dict[str, str]) -> float:
    """Spawns directly, because subprocess's own work would swamp a start-up of half a millisecond."""
    discard_output = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(words[0], list(words), environment, file_actions=discard_output), 0)
    seconds = time.perf_counter() - start
    if status != 0:
        raise Failure(f"wait status {status} from {' '.join(words)}")
    return seconds


def read_report(output: str) -> tuple[list[float], float]:
    """Each run's seconds, and the checksum that all of them must share."""
    try:
        runs = [(float(seconds), float(checksum)) for seconds, checksum in map(str.split, output.splitlines())]
        first = runs[0][1]
    except (ValueError, IndexError) as error:
        raise Failure(f"expected seconds and a checksum, but it printed {output[:200]!r}") from error
    for _, checksum in runs:
        if not math.isclose(checksum, first, rel_tol=1e-9):
            raise Failure(f"its checksum is {first!r} in one run and {checksum!r} in another")
    return [seconds for seconds, _ in runs], first


def sample(command: Command) -> Sample:
    environment = machine.environment(command.settings)
    program = which(str(command.words[0]))
    if program is None:
        raise Failure(f"{command.words[0]} is missing")
    words = [program, *map(str, command.words[1:])]
    pinning = ["taskset", "--cpu-list", str(max(os.sched_getaffinity(0)))] if command.on_one_core else []

    # A child of this process would inherit Python's peak memory; GNU time's is negligible.
    with tempfile.NamedTemporaryFile("r") as memory_report:
        start = time.perf_counter()
        output = output_of([*pinning, "/usr/bin/time", "--format=%M", "--output", memory_report.name, *words], environment)
        times = [time.perf_counter() - start]
        peak_bytes = 1024 * int(memory_report.read())

    if command.timing is Timing.PROCESS:
        while sum(times) < PROCESS_BUDGET_SECONDS:
            times.append(time_process(words, environment))
        checksum = checksum_of_text(output_of([command.product], environment) if command.product else output)
    else:
        times, checksum = read_report(output)
    return Sample(min(times), peak_bytes, os.path.getsize(program), checksum)


def check_answers(result: Result, tolerance: float) -> None:
    if not result.samples:
        return
    reference = EXPERT if EXPERT in result.samples else next(iter(result.samples))
    expected = result.samples[reference][0].checksum
    for name, samples in result.samples.items():
        for taken in samples:
            if not (math.isfinite(taken.checksum) and math.isclose(taken.checksum, expected, rel_tol=tolerance)):
                result.failures[name] = f"checksum {taken.checksum!r}, but {reference} gives {expected!r}"


def measure(benchmark: Benchmark, contestants: Collection[str], rounds: int) -> Result:
    result = Result(benchmark)
    commands: dict[str, Command] = {}
    allowance = {name: JUDGED_ALLOWANCE_SECONDS if name in benchmark.judged else CONTEXT_ALLOWANCE_SECONDS
                 for name in contestants}
    for _ in range(rounds):
        for name in contestants:
            if name in result.failures or allowance[name] <= 0:
                continue
            try:
                if name not in commands:
                    commands[name] = benchmark.contestants[name]()
                start = time.perf_counter()
                taken = sample(commands[name])
                allowance[name] -= time.perf_counter() - start
                result.samples.setdefault(name, []).append(taken)
            except Failure as failure:
                result.failures[name] = str(failure)
    if benchmark.tolerance is not None:
        check_answers(result, benchmark.tolerance)
    return result
