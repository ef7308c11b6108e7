#!/usr/bin/env python3
"""Writes the MATLAB and NumPy files in this folder. Needs SciPy and Octave."""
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
save("unrelated", note="abcd",
     info=np.array({"a": 1}), z=X * 1j, mean=X.mean(0), W=np.eye(2), k=3, empty=[], fea=X, gnd=y)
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
save("logical-sparse", X=sparse.csc_matrix(X != 0), y=y)
record = np.array([(X, y)], dtype=[("X", object), ("y", object)])
save("objects", before=io.matlab.MatlabObject(record, "scaler"), X=X, info={"X": X, "inner": {"y": y}}, y=y)

# Two pictures, 2 high and 3 wide.
pictures = np.arange(1, 13, dtype="uint8").reshape(2, 2, 3)
save("pictures", X=pictures, y=y[2:])


def save_array(name, array, version=None):
    with open(f"numpy-{name}.npy", "wb") as file:
        np.lib.format.write_array(file, array, version)


for number in (1, 2, 3):
    save_array(f"v{number}", X, (number, 0))
save_array("fortran", np.asfortranarray(X))
save_array("labels", y)
save_array("label-column", y.astype(">i2").reshape(-1, 1))
save_array("strings", np.array(names))
save_array("table", np.insert(X, 1, y / 10, axis=1).astype("float32"))
save_array("nan", np.insert(np.where(X == 6, np.nan, X), 0, y, axis=1))
save_array("one-sample", X[0])
save_array("pictures", pictures)
save_array("one-picture", np.asfortranarray(pictures[1]))
save_array("object", np.array(names, dtype=object))
save_array("structured", np.zeros(4, dtype=[("shape", "f8"), ("β", "i4")]))
save_array("complex", X * 1j)
save_array("dates", X.astype("int64").astype("datetime64[D]"))

np.savez("numpy-plain.npz", X=X, y=y)
np.savez_compressed("numpy-compressed.npz", X, y)
np.savez_compressed("numpy-unrelated.npz", fea=X, gnd=y, W=np.eye(4), mean=X.mean(0), k=3, note="abcd",
                    info=np.array({"a": 1}), z=X * 1j)
np.savez_compressed("numpy-types.npz", y=y, bool=X != 0, **{order + t: X.astype(order + t) for order in "<>" for t in
                    "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split()})
np.savez_compressed("numpy-label-types.npz", X=X, big=np.array(names, dtype=">U9"), bytes=np.char.encode(names, "utf-8"),
                    bool=y > 0, half=(y / 10).astype("f2"), long=np.array([2**64 - 1, 2**64 - 2, 0, 1], dtype="u8"),
                    object=np.array(names, dtype=object), gap=np.where(y == -2, np.nan, y))
np.savez_compressed("numpy-split.npz", x_train=X[:2], y_train=y[:2], x_test=X[2:], y_test=y[2:])
np.savez_compressed("numpy-stacks.npz", y=y[2:], fortran=np.asfortranarray(pictures), first=pictures[:, None],
                    last=np.asfortranarray(pictures[..., None]), turned=pictures.transpose(0, 2, 1),
                    colour=np.asfortranarray(np.arange(24).reshape(2, 2, 2, 3)))
for form in ("csr", "csc", "coo"):
    sparse.save_npz(f"scipy-{form}.npz", sparse.csr_matrix(X).asformat(form))
sparse.save_npz("scipy-tall.npz", sparse.csc_matrix(([1.0], [0], [0, 1]), shape=(90_000_000, 1)))
untidy = sparse.csr_matrix(([1, 1, 2, 6, 5, 7, 120, 10, 11], [2, 0, 2, 2, 1, 0, 2, 0, 1], [0, 3, 5, 6, 9]))
assert (untidy.toarray() == X).all()
sparse.save_npz("scipy-untidy.npz", untidy, compressed=False)

subprocess.run(["octave", "--no-gui", "--quiet", "--eval", """
X = [1 0 3; 0 5 6; 7 0 0; 10 11 120]; y = [1; 1; -2; 30];
save -v6 octave-v6.mat X y
save -v7 octave-v7.mat X y
save -text octave-text.mat X y
info.X = X; info.inner.y = y; list = struct('a', {1, 2}); save -v7 octave-structs.mat info X list y
dense = X; X = sparse(dense); save -v7 octave-sparse.mat X y
X = X != 0; save -v7 octave-logical-sparse.mat X y
X = full(X); save -v7 octave-logical.mat X y
X = reshape(dense', 3, 1, 4); save -v7 octave-stack.mat X y
X = dense; y = {'cat'; 'café'; '007'; 'big dog'}; save -v7 octave-cell.mat X y
y = char(y); save -v7 octave-char.mat X y
"""], check=True)
