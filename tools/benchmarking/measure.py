"""Runs the yardstick, hygem and the peers, and gathers what each took."""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from .cases import ROOT, VARIANTS, Case

# A machine's speed drifts, so no run starts longer than this after a timing of the yardstick.
SECONDS_BETWEEN_YARDSTICKS = 60


@dataclass(frozen=True)
class Sample:
    """One run. `substeps` is that of summary.json, and empty for a peer."""

    seconds: float
    steps: int
    markers: int
    peak_bytes: float
    energy_error: float
    substeps: dict[str, dict[str, float]] = field(default_factory=dict)
    yardstick_ns: float = 0

    @property
    def ns(self) -> float:
        return 1e9 * self.seconds / (self.steps * self.markers)

    @property
    def bytes_a_marker(self) -> float:
        return self.peak_bytes / self.markers

    def a_step(self, count: str) -> float:
        return sum(substep[count] for substep in self.substeps.values()) / self.steps


Results = dict[Case, list[Sample]]


def execute(command: list[str], folder: Path, threads: int = 1) -> tuple[str, int]:
    """A command's output and peak memory in bytes. Ends the benchmark if the command fails."""
    environment = os.environ | {"OMP_NUM_THREADS": str(threads)}
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        try:
            process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        except OSError as error:
            sys.exit(f"bench: cannot run {command[0]}: {error.strerror}")
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read()
    if process.returncode != 0:
        sys.exit(f"{output[-2000:]}\nbench: exit {process.returncode} from {shlex.join(command)}")
    return output, 1024 * usage.ru_maxrss


def _sample(report: Any, peak_bytes: float) -> Sample:
    return Sample(
        report["seconds_stepping"],
        report["steps"],
        report["markers"],
        peak_bytes,
        report["energy_error"],
        report.get("substeps", {}),
    )


@dataclass
class Bench:
    program: Path
    peers: dict[str, str]
    folder: Path

    def build_yardstick(self) -> None:
        source = str(ROOT / "benchmarks" / "pass_floor.c")
        execute(["cc", "-O3", "-march=native", source, "-o", "yardstick"], self.folder)

    def time_yardstick(self) -> float:
        output, _ = execute(["./yardstick"], self.folder)
        (ns,) = re.findall(r"refined ([0-9.]+)", output)
        print(f"yardstick: {ns} ns", file=sys.stderr)
        return float(ns)

    def time_hygem(self, case: Case) -> Sample:
        variant = VARIANTS[case.variant]
        (self.folder / "run.json").write_text(json.dumps(case.run_file()))
        launcher = ["mpirun", "-np", str(variant.ranks)] if variant.ranks > 1 else []
        if launcher and os.geteuid() == 0:
            launcher.append("--allow-run-as-root")
        command = [str(self.program), "run", "run.json", "-o", "out", "--overwrite", "--quiet"]
        execute(launcher + command, self.folder, variant.threads)
        summary = json.loads((self.folder / "out" / "summary.json").read_text())
        return _sample(summary, summary["peak_memory_bytes"])

    def time_peer(self, case: Case) -> Sample:
        run = case.run_file()
        cells = run["grid"]["cells"][2]
        command = self.peers[case.code]
        for name, value in (
            ("step", run["time"]["step"]),
            ("steps", case.steps),
            ("cells", cells),
            ("cell_size", run["mapping"]["lengths"][2] / cells),
        ):
            command = command.replace(f"{{{name}}}", str(value))
        output, peak_bytes = execute(shlex.split(command), Path.cwd())
        try:
            (line,) = re.findall(r'\{.*"seconds_stepping".*\}', output)
            sample = _sample(json.loads(line), peak_bytes)
        except (ValueError, KeyError):
            sys.exit(f"{output[-2000:]}\nbench: {case.code} printed no report; see --help")
        if (sample.steps, sample.markers) != (case.steps, run["species"]["protons"]["markers"]):
            sys.exit(
                f"bench: {case.code} made {sample.steps} steps of {sample.markers} markers, "
                "which is not the case asked for"
            )
        return sample

    def time(self, case: Case) -> Sample:
        sample = self.time_peer(case) if case.code in self.peers else self.time_hygem(case)
        print(f"{case.name}: {sample.ns:.0f} ns", file=sys.stderr)
        return sample

    def rounds(self, cases: list[Case], repeats: int) -> Results:
        """Times every case once a round, each between two timings of the yardstick."""
        results: Results = {case: [] for case in cases}
        queue = list(results) * repeats
        self.build_yardstick()
        before = self.time_yardstick()
        while queue:
            batch = []
            deadline = time.monotonic() + SECONDS_BETWEEN_YARDSTICKS
            while queue and time.monotonic() < deadline:
                case = queue.pop(0)
                batch.append((case, self.time(case)))
            after = self.time_yardstick()
            for case, sample in batch:
                results[case].append(replace(sample, yardstick_ns=(before + after) / 2))
            before = after
        return results
