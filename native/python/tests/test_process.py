"""Copies, threads, signals, forks and optional packages."""
import subprocess
import sys
import threading
import time
import tracemalloc
import unittest

import numpy as np

from rfddl import RfddlClassifier

INTERRUPTED = """
import os, signal, threading, time
import numpy as np
from rfddl import RfddlClassifier

signal.signal(signal.SIGINT, signal.default_int_handler)
X = np.random.default_rng(0).normal(size=(6000, 300))
y = np.arange(6000) % 30
model = RfddlClassifier(tolerance=0, max_iterations=1).fit(X[:60], y[:60] % 2)
model.set_params(max_iterations=1_000_000)
timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
timer.start()
try:
    model.fit(X, y)
except KeyboardInterrupt:
    timer.join()
    print("interrupted", threading.active_count(), model.classes_)
"""

WITH_NUMPY_ALONE = """
import pickle, sys
sys.modules.update(sklearn=None, scipy=None, pandas=None)
from rfddl import NotFittedError, RfddlClassifier

model = RfddlClassifier().set_params(preset="accurate")
try:
    model.predict([[0, 1]])
except NotFittedError:
    model.fit([[0, 1], [1, 9], [1, 0], [9, 1]] * 3, list("aabb") * 3)
    print(model, pickle.loads(pickle.dumps(model)).predict([[1, 8], [8, 1]]))
"""

FORKED = """
import os
from rfddl import RfddlClassifier

model = RfddlClassifier().fit([[0, 1], [1, 9], [1, 0], [9, 1]], list("aabb"))
if os.fork() == 0:
    try:
        model.predict([[0, 1]])
    except RuntimeError as failure:
        print(failure, flush=True)
    os._exit(0)
os.wait()
"""

POOLED = """
import multiprocessing
from rfddl import RfddlClassifier

model = RfddlClassifier().fit([[0, 1], [1, 9], [1, 0], [9, 1]], list("aabb"))
with multiprocessing.get_context("fork").Pool(1) as pool:
    try:
        pool.map(model.predict, [[[0, 1]], [[1, 0]]])
    except RuntimeError as failure:
        print(failure)
"""

LIMITED = """
import mmap, resource, sys
from rfddl import RfddlClassifier

taken = mmap.mmap(-1, 3 << 30, mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS, prot=0)
limit = int(open("/proc/self/statm").read().split()[0]) * mmap.PAGESIZE + (int(sys.argv[1]) << 20)
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
try:
    print(RfddlClassifier().fit([[0, 1], [1, 9], [1, 0], [9, 1]], list("aabb")).predict([[1, 8]]))
except MemoryError as failure:
    print(failure)
"""


def output_of(program, *arguments):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=60, check=True).stdout


def peak_bytes(function, *arguments):
    """NumPy reports its buffers to tracemalloc, and the C library does not."""
    tracemalloc.start()
    function(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


class Process(unittest.TestCase):
    def test_contiguous_arrays_are_not_copied(self):
        labels = np.arange(2000) % 2
        model = RfddlClassifier(max_iterations=1)
        for dtype in (np.float32, np.float64):
            samples = np.random.default_rng(0).normal(size=(2000, 200)).astype(dtype)
            samples.flags.writeable = False
            self.assertLess(peak_bytes(model.fit, samples, labels), samples.nbytes / 4)
            self.assertLess(peak_bytes(model.predict, samples), samples.nbytes / 4)
            self.assertLess(peak_bytes(model.predict_proba, samples), samples.nbytes / 4)
            self.assertGreaterEqual(peak_bytes(model.predict, np.asfortranarray(samples)), samples.nbytes)

    def test_python_runs_during_a_prediction(self):
        samples = np.random.default_rng(0).normal(size=(40_000, 100))
        model = RfddlClassifier("accurate", boundary="curved", threads=1).fit(samples[:600], np.arange(600) % 3)
        worker = threading.Thread(target=model.predict, args=(samples,))
        worker.start()
        turns_during_the_call = 0
        while worker.is_alive():
            frame = sys._current_frames().get(worker.ident or 0)
            turns_during_the_call += frame is not None and frame.f_code.co_name == "call"
            time.sleep(0.0005)
        self.assertGreater(turns_during_the_call, 3)

    def test_ctrl_c_ends_the_training_and_keeps_the_earlier_model(self):
        self.assertEqual(output_of(INTERRUPTED), "interrupted 1 [0 1]\n")

    def test_numpy_is_the_only_requirement(self):
        self.assertEqual(output_of(WITH_NUMPY_ALONE), "RfddlClassifier(preset='accurate') ['a' 'b']\n")

    def test_a_forked_child_is_refused_and_does_not_hang(self):
        self.assertIn('"spawn"', output_of(FORKED))

    def test_a_forked_pool_raises_and_does_not_hang(self):
        self.assertIn('"spawn"', output_of(POOLED))

    @unittest.skipUnless(sys.platform == "linux", "Only Linux holds a process to the limit.")
    def test_under_a_limit_on_addresses_it_trains_or_raises(self):
        self.assertEqual(output_of(LIMITED, "1000"), "['a']\n")
        self.assertIn("ulimit -v", output_of(LIMITED, "100"))
