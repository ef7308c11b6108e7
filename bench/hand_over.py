"""Times the command of `./build.sh publish --level all` against the build of one level to which it hands over.

Usage: python3 bench/hand_over.py [FOLDER]   (by default, artifacts/linux-x64)
"""
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LEVELS = {"avx2": "x86-64-v3", "avx512": "x86-64-v4"}
STARTS = 1000
TRAININGS = 15


def milliseconds(command: list[str]) -> float:
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(command[0], command, os.environ, file_actions=silence), 0)
    elapsed = time.perf_counter() - start
    if status != 0:
        sys.exit(f"This failed: {' '.join(command)}")
    return 1000 * elapsed


def compare(title: str, programs: list[Path], arguments: list[str], rounds: int) -> None:
    """The programs take turns, so that a change in the machine's load falls on all alike."""
    times = [[milliseconds([str(program), *arguments]) for program in programs] for _ in range(rounds)]
    every, one, portable = (statistics.median(column) for column in zip(*times))
    print(f"{title:<26}{every:12.2f}{one:12.2f}{every - one:+12.2f}{every / one:8.3f}{portable:12.2f}")


def main() -> None:
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "artifacts/linux-x64").resolve()
    command = folder / "rfddl"
    if not (folder / "rfddl-x86-64-v3").is_file():
        sys.exit(f"{folder} has no command of every level. Run: ./build.sh publish --only command --level all")
    simd = json.loads(subprocess.check_output([command, "info", "--json"]))["simd"]
    if simd not in LEVELS:
        sys.exit("This processor has only the lowest level, so the command does not hand over.")

    with tempfile.TemporaryDirectory() as scratch:
        programs = [command, folder / f"rfddl-{LEVELS[simd]}", Path(shutil.copy(command, scratch))]
        train = ["train", str(ROOT / "samples/digits/train.csv"), "--backend", "managed", "-o", f"{scratch}/model"]
        print(f"{'Median time, in ms':<26}{'all levels':>12}{LEVELS[simd]:>12}{'difference':>12}{'ratio':>8}{'portable':>12}")
        compare("rfddl --version", programs, ["--version"], STARTS)
        compare("train the digits", programs, train, TRAININGS)
        compare("  with --preset accurate", programs, [*train, "--preset", "accurate"], TRAININGS)


if __name__ == "__main__":
    main()
