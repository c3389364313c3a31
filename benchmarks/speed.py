"""Time whole processes side by side, in turn, and print medians, ratios and peak memory.

    python benchmarks/speed.py en_ewt-ud-dev.conllu [--rounds 5] [--large BIG.conllu] [--against CHECKOUT]

Needs the `bench` extra. A peer whose programs are missing is left out, with a note.
"""

import argparse
import importlib.util
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

ATLAS = [sys.executable, "-m", "atlas"]
UDAPY = [str(Path(sys.executable).with_name("udapy")), "-q"]
PEERS = [sys.executable, str(Path(__file__).resolve().with_name("peers.py"))]
LONG_WORDS = 9999


class Job(NamedTuple):
    name: str
    command: list[str]
    needs: tuple[str, ...] = ()  # programs or Python packages
    is_slow: bool = False  # then it runs only once


def run(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds, and the most megabytes that the process and its children held together."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    ended = threading.Event()

    def watch() -> None:
        nonlocal peak
        while not ended.wait(0.1 if peak else 0.03):
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(True)]))

    threading.Thread(target=watch, daemon=True).start()
    errors = process.communicate()[1]
    seconds = time.perf_counter() - start
    ended.set()
    if process.returncode > 1:  # 1 is check's "found an error"
        sys.exit(f"{' '.join(command)} failed:\n{errors.decode()}")
    return seconds, peak / 1e6


def long_sentences(folder: Path) -> list[Job]:
    rng = random.Random(1)
    order = rng.sample(range(1, LONG_WORDS + 1), LONG_WORDS)
    shapes = {
        "chain": {word: word - 1 for word in order},
        "fan": {word: int(word > 1) for word in order},
        "random": {word: rng.choice(order[:index]) if index else 0 for index, word in enumerate(order)},
    }
    for name, heads in shapes.items():
        rows = (f"{k}\tw{k}\t_\tX\t_\t_\t{head}\tdep\t_\t_\n" for k, head in sorted(heads.items()))
        (folder / f"{name}.conllu").write_text("".join(rows) + "\n")
    return [Job(f"build, {LONG_WORDS:,}-word {name}", [*ATLAS, "build", f"{name}.conllu"]) for name in shapes]


def repeated(text: str, times: int, folder: Path) -> Job:
    with (folder / f"x{times}.conllu").open("w", encoding="utf-8") as file:
        file.writelines([text] * times)
    return Job(f"build, {times} times the input", [*ATLAS, "build", f"x{times}.conllu"])


def from_checkout(checkout: Path) -> list[str]:
    """The command `atlas` of another version of the source."""
    script = (
        f"import sys; sys.path.insert(0, {str(checkout.resolve())!r}); from atlas.cli import main; main()"
    )
    return [sys.executable, "-c", script]


def jobs_for(treebank: Path, folder: Path, large: Path | None, against: Path | None) -> list[Job]:
    source, text = str(treebank.resolve()), treebank.read_text(encoding="utf-8")
    jobs = [
        Job("udapi, text trees", [*UDAPY, "read.Conllu", f"files={source}", "write.TextModeTreesHtml"]),
        Job("build", [*ATLAS, "build", source, "-o", "whole.pdf"]),
        *([Job(f"build, {against.name}", [*from_checkout(against), "build", source])] if against else []),
        Job("build --jobs 1", [*ATLAS, "build", source, "--jobs", "1"]),
        Job("displaCy, rsvg-convert", [*PEERS, "displacy", source], ("spacy", "rsvg-convert"), True),
        Job("udapi, pdflatex, 100 sentences", [*PEERS, "tikz", source], ("pdflatex",), True),
        Job("--help", [*ATLAS, "--help"]),
        Job("draw", [*ATLAS, "draw", source, "--number", "2", "-o", "figure.pdf"]),
        Job("check", [*ATLAS, "check", source]),
        *long_sentences(folder),
        repeated(text, 10, folder),
    ]
    if large:
        jobs.append(Job(f"build, {large.name}", [*ATLAS, "build", str(large.resolve())], is_slow=True))
    return jobs


def is_available(job: Job) -> bool:
    missing = [name for name in job.needs if not shutil.which(name) and not importlib.util.find_spec(name)]
    if missing:
        print(f"left out: {job.name}, which needs {', '.join(missing)}")
    return not missing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--large", type=Path, help="also build this corpus, once; see distinct.py")
    parser.add_argument("--against", type=Path, help="a checkout of another version, to time beside this")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        jobs = list(filter(is_available, jobs_for(options.treebank, folder, options.large, options.against)))
        results: dict[str, list[tuple[float, float]]] = {job.name: [] for job in jobs}
        for turn in range(options.rounds):
            for job in jobs:
                if not (turn and job.is_slow):
                    results[job.name].append(run(job.command, folder))
        size = (folder / "whole.pdf").stat().st_size
    medians = {name: statistics.median(seconds for seconds, _ in runs) for name, runs in results.items()}
    print(f"{'':<34}{'runs':>5}{'seconds':>9}{'× udapi':>9}{'× build':>9}{'peak MB':>9}")
    for name, seconds in medians.items():
        ratios = f"{seconds / medians[jobs[0].name]:>9.2f}{seconds / medians['build']:>9.2f}"
        peak = max(megabytes for _, megabytes in results[name])
        print(f"{name:<34}{len(results[name]):>5}{seconds:>9.2f}{ratios}{peak:>9.0f}")
    print(f"the atlas has {size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()
