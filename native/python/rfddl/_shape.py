"""The axes of a picture or a signal, and rfddl_sample_shape."""
import ctypes
import math
from dataclasses import dataclass

PICTURE_AXES = (("height", "width"), ("height", "width", "channels"), ("channels", "height", "width"))
SIGNAL_AXES = (("length",), ("channels", "length"), ("length", "channels"))

_NONE, _PICTURE, _SIGNAL = range(3)


class ShapeFields(ctypes.Structure):
    _fields_ = [(name, ctypes.c_int32) for name in ("kind", "width", "height", "channels", "channels_first", "reserved")]


@dataclass(frozen=True)
class Shape:
    axes: tuple[str, ...]
    sizes: tuple[int, ...]

    @staticmethod
    def from_fields(fields: ShapeFields) -> "Shape | None":
        if fields.kind == _NONE:
            return None
        places = {"length": fields.width} if fields.kind == _SIGNAL else {"height": fields.height, "width": fields.width}
        channels = {"channels": fields.channels} if fields.channels > 1 else {}
        named = channels | places if fields.channels_first else places | channels
        return Shape(tuple(named), tuple(named.values()))

    @property
    def named_sizes(self) -> dict[str, int]:
        return dict(zip(self.axes, self.sizes))

    @property
    def is_signal(self) -> bool:
        return "length" in self.axes

    @property
    def channels(self) -> int:
        return self.named_sizes.get("channels", 1)

    @property
    def value_count(self) -> int:
        return math.prod(self.sizes)

    def to_fields(self) -> ShapeFields:
        sizes = self.named_sizes
        channels_first = self.axes[0] == "channels" and self.channels > 1
        if self.is_signal:
            return ShapeFields(_SIGNAL, sizes["length"], 1, self.channels, channels_first)
        return ShapeFields(_PICTURE, sizes["width"], sizes["height"], self.channels, channels_first)

    def spellings(self) -> "list[Shape]":
        """The shapes whose values lie as this one's do. A lone channel may come first or last, or have no axis."""
        if self.channels > 1:
            return [self]
        axes, sizes = zip(*[(axis, size) for axis, size in zip(self.axes, self.sizes) if axis != "channels"])
        return [Shape(axes, sizes), Shape(("channels", *axes), (1, *sizes)), Shape((*axes, "channels"), (*sizes, 1))]

    def __str__(self) -> str:
        return f"(n, {', '.join(self.axes)}) = (n, {', '.join(map(str, self.sizes))})"
