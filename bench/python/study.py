"""The command line that the studies share."""

from __future__ import annotations

import argparse
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterable, Iterator

ADVICE = "docs/experiments.md says how to install what each method needs."


def make_parser(description: str | None, methods: Iterable[str], root: Path, noun: str = "data set") -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"the {noun}s to run; default: all")
    parser.add_argument("--method", action="append", choices=list(methods), help="a method to run; default: all")
    parser.add_argument("--output", "-o", type=Path, default=root / "artifacts" / "experiments", metavar="FOLDER")
    return parser


def chosen_names(
    parser: argparse.ArgumentParser, asked: list[str], known: list[str], path_of: Callable[[str], Path], noun: str = "data set"
) -> list[str]:
    """Those that were asked for, or else all. Each must be known, and have its file."""
    names = asked or known
    for name in names:
        if name not in known:
            parser.error(f"there is no {noun} {name}. Choose from {', '.join(known)}.")
        if not path_of(name).exists():
            parser.error(f"{path_of(name)} is missing. docs/experiments.md says where it comes from.")
    return names


@contextmanager
def writing_results(path: Path) -> Iterator[None]:
    """Ends a run with where its results are, or with why it stopped."""
    try:
        yield
    except ModuleNotFoundError as missing:
        sys.exit(f"This Python lacks the module {missing.name}. {ADVICE}")
    except OSError as failure:
        sys.exit(f"{failure.filename}: {failure.strerror}.")
    except KeyboardInterrupt:
        sys.exit(f"Stopped. The finished results are in {path}.")
    print(f"The results are in {path}.")
