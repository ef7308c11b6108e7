"""Writes pictures.zip: synthetic pictures, each with NAME.txt, the grey levels that Pillow makes of it."""
import io
import pathlib
import struct
import zipfile
import zlib

import numpy as np
from PIL import Image, ImageOps

WIDTH, HEIGHT = 13, 9
archive = zipfile.ZipFile(pathlib.Path(__file__).with_name("pictures.zip"), "w")
noise = np.random.default_rng(1).integers(0, 256, (HEIGHT, WIDTH, 4), dtype=np.uint8)
rgba = Image.fromarray(noise)
rgb = rgba.convert("RGB")
grey = rgb.convert("L")
y, x = np.mgrid[:HEIGHT, :WIDTH]
smooth = Image.fromarray(np.dstack([60 + 9 * x, 50 + 14 * y, 180 - 4 * (x + y)]).astype(np.uint8))


def store(name, data):
    archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)


def expect(name, levels):
    store(name + ".txt", "\n".join(" ".join(f"{level:.7g}" for level in row) for row in levels))


def add(name, picture, **options):
    saved = io.BytesIO()
    picture.save(saved, Image.registered_extensions()[pathlib.Path(name).suffix], **options)
    store(name, saved.getvalue())
    read = ImageOps.exif_transpose(Image.open(saved))
    if read.mode.startswith("I"):
        return expect(name, np.asarray(read) / 257)
    pixels = np.asarray(read.convert("RGBA"), dtype=float)
    expect(name, 255 - (255 - pixels[..., :3] @ [0.299, 0.587, 0.114]) * pixels[..., 3] / 255)


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


for kind in "png", "bmp":
    add(f"grey.{kind}", grey)
    add(f"colour.{kind}", rgb)
    add(f"bits.{kind}", grey.convert("1"))
    add(f"palette.{kind}", rgb.quantize(16))
add("alpha.png", rgba)
add("grey-alpha.png", rgba.convert("LA"))
add("palette-alpha.png", rgb.quantize(16), transparency=3)
add("colour-key.png", rgb, transparency=rgb.getpixel((0, 0)))
add("deep.png", Image.fromarray(noise[..., 0].astype(np.uint16) * 16 + 5))
add("grey.pgm", grey)
add("colour.ppm", rgb)
add("grey.jpg", grey)
add("colour.jpg", smooth)
add("progressive.jpg", smooth, progressive=True)
add("cmyk.jpg", smooth.convert("CMYK"))
for code in range(1, 9):
    exif = Image.Exif()
    exif.endian = "<>"[code % 2]
    exif[0x010F], exif[0x0112] = "maker", code
    add(f"turned-{code}.jpg", grey, exif=exif.tobytes())
    add(f"turned-{code}.png", grey, exif=exif.tobytes())

# Pillow cannot write interlaced rows.
passes = (0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)
rows = b"".join(b"\0" + row.tobytes() for left, top, across, down in passes for row in np.asarray(grey)[top::down, left::across])
header = chunk(b"IHDR", struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 0, 0, 0, 1))
interlaced = b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
store("interlaced.png", interlaced)
expect("interlaced.png", np.asarray(Image.open(io.BytesIO(interlaced))))

for size in (4, 3), (1, 1), (32, 32), (20, 5):
    expect("resized-%dx%d" % size, np.asarray(grey.convert("F").resize(size, Image.BICUBIC)).clip(0, 255))
archive.close()
