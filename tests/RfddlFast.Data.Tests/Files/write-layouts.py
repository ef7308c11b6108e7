"""Writes the MATLAB files of MatlabLayoutTests, in the current folder."""
import numpy as np
from scipy import io, sparse

X = np.array([[1, 0, 3], [0, 5, 6], [7, 0, 0], [10, 11, 120]], float)
y = np.array([1, 1, -2, 30], float)
one_hot = np.eye(2)[[0, 0, 1, 0]]
table = np.c_[X[:, :1], y, X[:, 1:]]
names = np.array(["a", "kind", "b", "c"], object)

struct = {"note": "made up", "none": np.zeros((0, 0)), "flags": np.array([[True, False]]), "X": X, "y": y}
io.savemat("scipy-struct.mat", {"data": struct})
parts = {"train": {"X": X[:2], "y": y[:2]}, "test": {"X": sparse.csc_matrix(X[2:]), "y": y[2:]}}
io.savemat("scipy-struct-split.mat", {"set": parts}, do_compression=True)
io.savemat("scipy-struct-beside.mat", {"X": X, "kind": y, "old": {"X": 2 * X, "y": -y}})
deep: dict[str, object] = {"X": X, "y": y}
for _ in range(40):
    deep = {"s": deep}
io.savemat("scipy-struct-deep.mat", deep, do_compression=True)

io.savemat("scipy-one-hot.mat", {
    "X": X, "rows": one_hot, "columns": one_hot.T, "signs": 2 * one_hot - 1, "logical": one_hot > 0,
    "sparse_rows": sparse.csc_matrix(one_hot), "sparse_columns": sparse.csc_matrix(one_hot.T),
    "sparse_vector": sparse.csc_matrix([[1.0, 1, 2, 1]]),
})
io.savemat("scipy-table.mat", {
    "dense": table, "sparse": sparse.csc_matrix(table), "single": (table / 10).astype("f4"), "columns": names,
})
io.savemat("scipy-v4.mat", {
    "X": X, "S": sparse.csc_matrix(X), "T": sparse.csc_matrix(X.T), "y": y, "Z": X * 1j,
    "words": np.array(["cat", "café", "007", "big dog"]),
}, format="4")
