"""A network of three convolutions, trained by PyTorch and run by ONNX Runtime. Its recipe is fixed, and nothing is searched."""

from __future__ import annotations

import math
import warnings
from pathlib import Path

import numpy as np
import onnxruntime
import torch
from torch import nn

from peer_cache import cached
from shaped_sets import ShapedSet

FILTERS = (16, 32, 64)
EPOCHS = 150
BATCH = 32


def as_input(pictures: np.ndarray) -> np.ndarray:
    """Planes of centred pixels. The benchmarks' CnnPeer prepares its pictures in the same way."""
    return np.ascontiguousarray((pictures.transpose(0, 3, 1, 2).astype(np.float32) - 128) / 64)


def make_network(channels: int, side: int, classes: int) -> nn.Module:
    def convolution(inputs: int, outputs: int) -> list[nn.Module]:
        return [nn.Conv2d(inputs, outputs, 3, padding=1, bias=False), nn.BatchNorm2d(outputs), nn.ReLU()]

    first, second, third = FILTERS
    return nn.Sequential(
        *convolution(channels, first), nn.MaxPool2d(2),
        *convolution(first, second), nn.MaxPool2d(2),
        *convolution(second, third), nn.AvgPool2d(side // 8),
        nn.Flatten(), nn.Dropout(0.2), nn.Linear(4 * third, classes))


def augment(pictures: torch.Tensor) -> torch.Tensor:
    """Shifts each picture by up to an eighth of its side, and mirrors half of them."""
    side = pictures.shape[-1]
    margin = side // 8
    padded = nn.functional.pad(pictures, [margin] * 4, mode="reflect")
    corners = torch.randint(2 * margin + 1, (len(pictures), 2)).tolist()
    shifted = torch.stack([each[:, top:top + side, left:left + side] for each, (top, left) in zip(padded, corners)])
    is_mirrored = torch.rand(len(pictures), 1, 1, 1) < 0.5
    return torch.where(is_mirrored, shifted.flip(-1), shifted).contiguous(memory_format=torch.channels_last)


def train(data: ShapedSet, path: Path) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    pictures = torch.from_numpy(as_input(data.samples))
    labels = torch.from_numpy(data.labels)
    network = make_network(pictures.shape[1], pictures.shape[2], int(labels.max()) + 1).to(memory_format=torch.channels_last)
    batches = math.ceil(len(labels) / BATCH)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.01, total_steps=EPOCHS * batches)
    for _ in range(EPOCHS):
        for batch in torch.randperm(len(labels)).tensor_split(batches):
            loss = nn.functional.cross_entropy(network(augment(pictures[batch])), labels[batch], label_smoothing=0.1)
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
    network = network.eval().to(memory_format=torch.contiguous_format)
    with warnings.catch_warnings():
        # The newer exporter needs another package.
        warnings.simplefilter("ignore", DeprecationWarning)
        torch.onnx.export(network, (pictures[:1],), str(path), input_names=["x"], output_names=["y"], dynamo=False)


class SmallCnn:
    def __init__(self, data: ShapedSet) -> None:
        self.path = cached(__file__, data, ".onnx", lambda draft: train(data, draft))

    def predict(self, pictures: np.ndarray) -> np.ndarray:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        session = onnxruntime.InferenceSession(str(self.path), options)
        return np.array([session.run(None, {"x": picture[None]})[0].argmax() for picture in as_input(pictures)])

    def __str__(self) -> str:
        return f"PyTorch {torch.__version__}, ONNX Runtime {onnxruntime.__version__}: filters {FILTERS}, {EPOCHS} epochs"
