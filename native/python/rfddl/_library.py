"""Loads the C library, and turns its statuses into exceptions. ctypes releases the GIL during every call."""
import ctypes
import functools
import os
import sys
import threading
from pathlib import Path

from . import _addresses
from ._fault import Fault

_FILE = {"win32": "rfddl.dll", "darwin": "librfddl.dylib"}.get(sys.platform, "librfddl.so")

_EXCEPTIONS: dict[int, type[Exception]] = {
    1: ValueError,  # RFDDL_ERROR_ARGUMENT
    3: ValueError,  # RFDDL_ERROR_SAMPLES
    4: ValueError,  # RFDDL_ERROR_FORMAT
    5: OSError,  # RFDDL_ERROR_FILE
    6: MemoryError,  # RFDDL_ERROR_MEMORY
    7: ValueError,  # RFDDL_ERROR_NUMERIC
    11: ValueError,  # RFDDL_ERROR_UNSUPPORTED
}

_starting = threading.Lock()


@functools.cache
def _load() -> tuple[ctypes.CDLL, int]:
    """The library, and the process that started its runtime."""
    path = Path(__file__).parent / "lib" / _FILE
    if not path.is_file():
        raise OSError(
            f"rfddl's compiled library, {path}, is missing. The package does not run from its sources: "
            "install it with pip, and start Python outside the folder native/python.")
    with _starting, _addresses.fitted():
        library = ctypes.CDLL(str(path))

        # The first call starts the runtime.
        library.rfddl_free(None)
    library.rfddl_last_error.restype = ctypes.c_char_p
    return library, os.getpid()


def is_forked() -> bool:
    """Whether the runtime was started by a process from which this one was forked."""
    return _load()[1] != os.getpid()


def _explain(library: ctypes.CDLL) -> str:
    message: str = library.rfddl_last_error().decode(errors="replace")
    fault = Fault()

    # A library that cannot start refuses this call too.
    has_fields = library.rfddl_last_fault(ctypes.byref(fault), ctypes.c_size_t(ctypes.sizeof(fault))) == 0
    return (fault.describe() if has_fields else None) or message


def call(name: str, *arguments: object) -> None:
    """Calls rfddl_<name>. A plain int passes as an int32_t, so sizes and pointers must be ctypes' own."""
    library, process = _load()
    if process != os.getpid():
        raise RuntimeError(
            "rfddl cannot run in a process that was forked after rfddl was first used. "
            'Start workers with multiprocessing.get_context("spawn"), or with joblib.')
    status = getattr(library, f"rfddl_{name}")(*arguments)
    if status != 0:
        raise _EXCEPTIONS.get(status, RuntimeError)(_explain(library))


def free(handle: ctypes.c_void_p, name: str = "free") -> None:
    library, process = _load()
    if process == os.getpid():
        getattr(library, f"rfddl_{name}")(handle)


def c_text(text: str, what: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{what} must not hold a zero character, but {text!r} does.")
    return text.encode()
