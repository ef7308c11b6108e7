#!/usr/bin/env python3
"""Writes the MATLAB files in this folder. Needs SciPy and Octave."""
import os
import subprocess

import numpy as np
from scipy import io, sparse

os.chdir(os.path.dirname(os.path.abspath(__file__)))

# The tests expect these four samples in every file.
X = np.array([[1, 0, 3], [0, 5, 6], [7, 0, 0], [10, 11, 120]], dtype=float)
y = np.array([1, 1, -2, 30], dtype=float)
names = ["cat", "café", "007", "big dog"]


def save(name, compress=True, **variables):
    io.savemat(f"scipy-{name}.mat", variables, do_compression=compress)


save("plain", compress=False, X=X, y=y)
save("compressed", X=X, y=y.reshape(-1, 1))
save("columns", X=X.T, y=y)
save("sparse", X=sparse.csc_matrix(X), y=y)
save("sparse-columns", compress=False, X=sparse.csc_matrix(X.T), y=y)
save("stack", X=X.reshape(4, 1, 3), y=y)
save("types", y=y.astype("int8"), **{t: X.astype(t) for t in
     "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split()})
save("unrelated", note="abcd", info={"a": 1}, z=X * 1j, mean=X.mean(0), W=np.eye(2), k=3, empty=[], fea=X, gnd=y)
save("char", X=X, y=np.array(names))
save("cell", compress=False, X=X, y=np.array(names, dtype=object))
save("two-labels", X=X, kind=y, fine=np.array([2**53, 2**53 + 1, 0, 1], dtype="int64"))
save("tenths", X=X / 10, y=y)
save("nan", X=np.where(X == 6, np.nan, X), y=y)
save("sparse-nan", X=sparse.csc_matrix(np.where(X == 7, np.nan, X)), y=y)
save("nan-label", X=X, y=np.where(y == -2, np.nan, y))
save("short-labels", X=X, y=y[:2], mean=X.mean(0))
save("no-labels", samples=X.T)
save("one-sample", sample=X[:1])

subprocess.run(["octave", "--no-gui", "--quiet", "--eval", """
X = [1 0 3; 0 5 6; 7 0 0; 10 11 120]; y = [1; 1; -2; 30];
save -v6 octave-v6.mat X y
save -v7 octave-v7.mat X y
save -text octave-text.mat X y
dense = X; X = sparse(dense); save -v7 octave-sparse.mat X y
X = reshape(dense', 3, 1, 4); save -v7 octave-stack.mat X y
X = dense; y = {'cat'; 'café'; '007'; 'big dog'}; save -v7 octave-cell.mat X y
y = char(y); save -v7 octave-char.mat X y
"""], check=True)
