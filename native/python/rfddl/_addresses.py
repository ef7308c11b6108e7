"""Fits the library's runtime into a limit on the address space, such as `ulimit -v` sets."""
import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path

_RANGE_VARIABLE = "DOTNET_GCRegionRange"
_MEGABYTE = 1 << 20
_LEAST_ROOM = 256 * _MEGABYTE
_USUAL_RANGE = 256 << 30


def _room() -> int | None:
    """The bytes of address space that are left, or None if there is no limit."""
    if sys.platform != "linux":
        return None
    import resource
    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return None
    try:
        pages = int(Path("/proc/self/statm").read_text().split()[0])
    except OSError:
        return None
    return limit - pages * resource.getpagesize()


@contextlib.contextmanager
def fitted() -> Iterator[None]:
    """Left alone, the runtime reserves half the limit for its heap as it starts, and aborts the process if that is taken."""
    room = _room()
    if room is not None and room < _LEAST_ROOM:
        raise MemoryError(
            f"rfddl needs {_LEAST_ROOM // _MEGABYTE} MB of address space to start, and {max(room, 0) // _MEGABYTE} MB is left. "
            "Raise the limit that ulimit -v shows.")
    if room is None or _RANGE_VARIABLE in os.environ:
        yield
        return

    # Training's matrices and the threads' stacks lie outside the heap, and get the rest.
    os.environ[_RANGE_VARIABLE] = f"{min(room // 3, _USUAL_RANGE):x}"
    try:
        yield
    finally:
        del os.environ[_RANGE_VARIABLE]
