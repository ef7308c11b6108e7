"""Builds C source that defines `int classify(const float *sample)` for a Cortex-M4, and measures it under qemu."""
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
SUPPORT = HERE.parents[1] / "native" / "cortex-m4"
COMPILER = "arm-none-eabi-gcc -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16".split()
ALONE = "--specs=nano.specs -nostartfiles -ffunction-sections -fdata-sections -Wl,--gc-sections,--entry=classify".split()
HOSTED = "--specs=rdimon.specs -Wl,--section-start=.vectors=0".split()
QEMU = "qemu-system-arm -M mps2-an386 -display none -serial none -monitor none -semihosting -icount shift=0".split()


@dataclass
class Run:
    instructions: int
    stack: int
    classes: np.ndarray


def output_of(command: list[str], folder: str) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True, timeout=600).stdout


def flash(source: str) -> int:
    """The bytes of code and numbers that the function needs, with all that it takes from the C library."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.c").write_text(source)
        output_of([*COMPILER, *ALONE, "model.c", "-lm", "-o", "model"], folder)
        text, data = output_of(["arm-none-eabi-size", "model"], folder).splitlines()[1].split()[:2]
    return int(text) + int(data)


def run(source: str, rows: np.ndarray) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.c").write_text(source)
        rows.astype("<f4").tofile(Path(folder, "rows.bin"))
        sizes = [f"-DROWS={rows.shape[0]}", f"-DINPUTS={rows.shape[1]}"]
        files = ["model.c", str(HERE / "measure.c"), str(SUPPORT / "start.c")]
        output_of([*COMPILER, *HOSTED, *sizes, f"-I{SUPPORT}", *files, "-lm", "-o", "program"], folder)
        instructions, stack, *classes = map(int, output_of([*QEMU, "-kernel", "program"], folder).split())
    return Run(instructions, stack, np.array(classes))
