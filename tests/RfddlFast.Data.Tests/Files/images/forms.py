"""Writes forms.zip: one picture in every form of BMP, PNG and JPEG, each with NAME.rgba, the pixels that Pillow reads.

NAME.rgba holds a byte for the width, one for the height, and then four for each pixel. Where Pillow 9.4 refuses or is known to
misread a form, the pixels are those that it reads from a twin: the same picture in a plainer form.
"""
import io
import itertools
import pathlib
import struct
import zipfile
import zlib

import numpy as np
from PIL import Image, ImageOps

WIDTH, HEIGHT = 13, 9
archive = zipfile.ZipFile(pathlib.Path(__file__).with_name("forms.zip"), "w")
random = np.random.default_rng(2)


def add(name, data, twin=None):
    read = ImageOps.exif_transpose(Image.open(io.BytesIO(twin or data)))
    if read.mode == "I":
        read = Image.fromarray((np.asarray(read) >> 8).astype(np.uint8))
    archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    archive.writestr(zipfile.ZipInfo(name + ".rgba"), bytes(read.size) + read.convert("RGBA").tobytes(), zipfile.ZIP_DEFLATED)


def save(picture, kind, **options):
    saved = io.BytesIO()
    picture.save(saved, kind, **options)
    return saved.getvalue()


def plain(pixels):
    return save(Image.fromarray(pixels.astype(np.uint8)), "PNG")


def noise(levels, *channels):
    return random.integers(0, levels, (HEIGHT, WIDTH, *channels))


def pack(row, bits):
    """Values of the given width, with the highest bit first."""
    return np.packbits((row.reshape(-1, 1) >> np.arange(bits)[::-1]) & 1).tobytes()


def bmp(values, bits, header=40, top_down=False, gap=0, palette=(), masks=(), compression=0, codes=None, offset=None):
    def row_bytes(row):
        data = pack(row, bits) if bits <= 8 else b"".join(int(value).to_bytes(bits // 8, "little") for value in row)
        return data + bytes(-len(data) % 4)

    pixels = codes or b"".join(row_bytes(row) for row in (values if top_down else values[::-1]))
    if header == 12:
        info = struct.pack("<IHHHH", header, WIDTH, HEIGHT, 1, bits)
    else:
        height = -HEIGHT if top_down else HEIGHT
        info = struct.pack("<IiiHHIIiiII", header, WIDTH, height, 1, bits, compression, len(pixels), 0, 0, len(palette), 0)
        info = info[:header] + struct.pack(f"<{len(masks)}I", *masks)
    info = info.ljust(header, b"\0")
    info += b"".join(bytes(colour[::-1].tolist()) + bytes(header != 12) for colour in palette) + b"\x55" * gap
    start = 14 + len(info)
    return b"BM" + struct.pack("<III", start + len(pixels), 0, start if offset is None else offset) + info + pixels


def add_plain_bmps():
    for bits in 1, 2, 4, 8, 16, 24, 32:
        values = noise(1 << bits)
        palette = random.integers(0, 256, (1 << bits, 3)) if bits <= 8 else ()
        twin = bmp(values, 4 if bits == 2 else bits, palette=palette)
        for header in 12, 16, 40, 52, 56, 64, 108, 124:
            is_known = header not in (16, 52, 56) and bits != 2
            add(f"{bits}bit-header{header}.bmp", bmp(values, bits, header, palette=palette), None if is_known else twin)
        variants: dict[str, dict] = {"top-down": {"top_down": True}, "gap": {"gap": 9}, "no-offset": {"offset": 0}}
        variants["short-offset"] = {"offset": 54}
        for name, options in variants.items():
            add(f"{bits}bit-{name}.bmp", bmp(values, bits, palette=palette, **options), twin if bits == 2 else None)
    palette = random.integers(0, 256, (5, 3))
    add("8bit-short-palette.bmp", bmp(noise(5), 8, palette=palette))
    add("24bit-spare-palette.bmp", bmp(noise(1 << 24), 24, palette=palette))
    add("24bit-last-row-unpadded.bmp", bmp(noise(1 << 24), 24)[:-1])


def add_masked_bmps():
    layouts = {
        "16bit-565": (0xF800, 0x7E0, 0x1F, 0), "16bit-555": (0x7C00, 0x3E0, 0x1F, 0), "24bit-bgr": (0xFF0000, 0xFF00, 0xFF, 0),
        "32bit-bgrx": (0xFF0000, 0xFF00, 0xFF, 0), "32bit-xbgr": (0xFF000000, 0xFF0000, 0xFF00, 0),
        "32bit-abgr": (0xFF000000, 0xFF0000, 0xFF00, 0xFF), "32bit-rgba": (0xFF, 0xFF00, 0xFF0000, 0xFF000000),
        "32bit-bgra": (0xFF0000, 0xFF00, 0xFF, 0xFF000000), "32bit-zero": (0, 0, 0, 0),
    }
    for name, masks in layouts.items():
        bits = int(name[:2])
        values = noise(1 << bits)
        twin = bmp(values, bits, 108, masks=masks, compression=3)
        add(f"{name}-header108.bmp", twin)
        add(f"{name}-header124-gap.bmp", bmp(values, bits, 124, masks=masks, compression=3, gap=12))
        add(f"{name}-header56.bmp", bmp(values, bits, 56, masks=masks, compression=3), twin)
        add(f"{name}-alpha-fields.bmp", bmp(values, bits, masks=masks, compression=6), twin)
        if not masks[3]:
            add(f"{name}-header40.bmp", bmp(values, bits, masks=masks[:3], compression=3))
            add(f"{name}-header52.bmp", bmp(values, bits, 52, masks=masks[:3], compression=3), twin)
    levels = noise(16, 4)
    masks = (0xF00, 0xF0, 0xF, 0xF000)
    add("16bit-4444.bmp", bmp(levels @ [1 << 8, 1 << 4, 1, 1 << 12], 16, 108, masks=masks, compression=3), plain(levels * 17))
    levels = noise(1024, 3)
    values = levels @ [1 << 20, 1 << 10, 1]
    add("32bit-ten-each.bmp", bmp(values, 32, masks=(0x3FF00000, 0xFFC00, 0x3FF), compression=3), plain(levels >> 2))


def add_run_length_bmps():
    for bits, compression in (8, 1), (4, 2):
        palette = random.integers(0, 256, (16, 3))

        def coded(rows):
            return bmp(None, bits, palette=palette, compression=compression, codes=b"\0\0".join(rows) + b"\0\1")

        def code(row, count):
            """Some pixels as they are, and then a run."""
            row[count:] = np.resize(row[count:count + 8 // bits], WIDTH - count)
            listed = pack(row[:count], bits)
            return bytes([0, count]) + listed + bytes(len(listed) % 2) + bytes([WIDTH - count]) + pack(row[count:], bits)[:1]

        add(f"rle{bits}.bmp", coded([code(row, 4 + 2 * (y % 3)) for y, row in enumerate(noise(16))]))
        values = noise(16)
        rows = [code(row, 3 + y) for y, row in enumerate(values[::-1])]
        add(f"rle{bits}-odd.bmp", coded(rows), bmp(values, bits, palette=palette))
        values[:-1] = 0
        values[-4, 5] = 7
        rows[1:] = [b"\0\2\5\2\1" + pack(np.array([7]), bits)]
        add(f"rle{bits}-jump.bmp", coded(rows), bmp(values, bits, palette=palette))


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(values, depth, colour_type, interlaced=False, extra=b""):
    adam7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
    step = max(depth * values.shape[2] // 8, 1)
    rows = b""
    for left, top, across, down in adam7 if interlaced else [(0, 0, 1, 1)]:
        above = None
        for y, row in enumerate(values[top::down, left::across]):
            line = np.frombuffer(pack(row, depth), np.uint8).astype(int)
            up = 0 * line if above is None else above
            before, corner = (np.concatenate([np.zeros(step, int), part[:-step]]) for part in (line, up))
            near = np.stack([before, up, corner])
            paeth = np.choose(abs(before + up - corner - near).argmin(0), near)
            guess = [0, before, up, (before + up) // 2, paeth][y % 5]
            rows += bytes([y % 5]) + (line - guess).astype(np.uint8).tobytes()
            above = line
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", WIDTH, HEIGHT, depth, colour_type, 0, 0, interlaced))
    packed = zlib.compress(rows)
    return b"\x89PNG\r\n\x1a\n" + header + extra + chunk(b"IDAT", packed[:7]) + chunk(b"IDAT", packed[7:]) + chunk(b"IEND", b"")


def add_pngs():
    kinds = {0: (1, [1, 2, 4, 8, 16]), 2: (3, [8, 16]), 3: (1, [1, 2, 4, 8]), 4: (2, [8, 16]), 6: (4, [8, 16])}
    for colour_type, (channels, depths) in kinds.items():
        for depth, interlaced in itertools.product(depths, (False, True)):
            name = f"type{colour_type}-depth{depth}{'-interlaced' * interlaced}"
            values = noise(1 << depth, channels)
            palette = chunk(b"PLTE", random.bytes(3 << depth)) if colour_type == 3 else b""
            add(f"{name}.png", png(values, depth, colour_type, interlaced, palette))
            if colour_type == 3:
                add(f"{name}-trns.png", png(values, depth, 3, interlaced, palette + chunk(b"tRNS", random.bytes(depth))))
            elif colour_type in (0, 2):
                # Pillow compares the transparent colour with levels that it has already brought to 8 bits.
                levels = values >> 8 if depth == 16 else values * 255 // ((1 << depth) - 1)
                twin = plain(np.dstack([levels, 255 * (values != values[0, 0]).any(2)]))
                keyed = png(values, depth, colour_type, interlaced, chunk(b"tRNS", pack(values[0, 0], 16)))
                add(f"{name}-trns.png", keyed, None if depth == 8 else twin)
    add("spare-trns.png", png(noise(256, 4), 8, 6, extra=chunk(b"tRNS", bytes(6))))
    add("spare-palette.png", png(noise(256, 3), 8, 2, extra=chunk(b"PLTE", bytes(6))))
    add("unknown-chunk.png", png(noise(256, 3), 8, 2, extra=chunk(b"ABCD", b"1") + chunk(b"gAMA", struct.pack(">I", 100000))))
    add("long-trns.png", png(noise(3, 1), 8, 3, extra=chunk(b"PLTE", random.bytes(9)) + chunk(b"tRNS", random.bytes(20))))
    frames = [Image.fromarray(noise(256, 3).astype(np.uint8)) for _ in range(2)]
    add("animated.png", save(frames[0], "PNG", save_all=True, append_images=frames[1:]))


def segment(marker, data):
    return bytes([0xFF, marker]) + struct.pack(">H", len(data) + 2) + data


def split(jpeg):
    """The segments of a JPEG of one scan, as (marker, data), and its coded pixels."""
    at, segments = 2, []
    while True:
        marker, end = jpeg[at + 1], at + 2 + int.from_bytes(jpeg[at + 2:at + 4], "big")
        segments.append((marker, jpeg[at + 4:end]))
        at = end
        if marker == 0xDA:
            return segments, jpeg[at:-2]


def edit(jpeg, first=b"", codes=None, padding=b"", **changes):
    """Replaces each segment of a kind, named as in xC0, by what a function makes of its data."""
    segments, own_codes = split(jpeg)
    parts = [changes[f"x{marker:X}"](data) if f"x{marker:X}" in changes else segment(marker, data) for marker, data in segments]
    return b"\xFF\xD8" + first + padding.join(parts) + (codes or own_codes) + b"\xFF\xD9"


def adobe(transform):
    return segment(0xEE, b"Adobe\0\x64\0\0\0\0" + bytes([transform]))


def drop(_):
    return b""


def add_jpegs():
    y, x = np.mgrid[:27, :29]
    pixels = np.dstack([70 + 4 * x, 60 + 4 * y, 180 - 2 * (x + y)]).astype(np.uint8)
    rgb = Image.fromarray(pixels)

    def jpeg(picture, **options):
        return save(picture, "JPEG", quality=95, **options)

    for progressive in False, True:
        suffix = "-progressive.jpg" if progressive else ".jpg"
        for subsampling in "4:4:4", "4:2:2", "4:2:0":
            add(subsampling.replace(":", "") + suffix, jpeg(rgb, subsampling=subsampling, progressive=progressive))
        add("grey" + suffix, jpeg(rgb.convert("L"), progressive=progressive))
        add("grey-subsampled" + suffix, jpeg(rgb.convert("L"), subsampling=2, progressive=progressive))
        add("cmyk" + suffix, jpeg(Image.fromarray(np.dstack([pixels, pixels[..., 0] // 2]), "CMYK"), progressive=progressive))
    add("optimised.jpg", jpeg(rgb, optimize=True))
    add("one-pixel.jpg", jpeg(rgb.resize((1, 1))))
    add("wide-tables.jpg", save(rgb.convert("L"), "JPEG", qtables=[[2] * 63 + [300]]))
    add("two-pictures.jpg", save(rgb, "MPO", save_all=True, append_images=[rgb.rotate(180)]))
    for code in range(1, 9):
        exif = Image.Exif()
        exif[0x0112] = code
        add(f"turned-{code}.jpg", jpeg(rgb, subsampling=0, exif=exif.tobytes()))

    # Under other sampling factors the same blocks make a shuffled, but valid, picture.
    for name, option, factors in ("440", 1, b"\x12"), ("411", 2, b"\x41"):
        source = jpeg(rgb, subsampling=option)
        add(f"{name}.jpg", edit(source, xC0=lambda data: segment(0xC0, data[:7] + factors + data[8:])))

    full = jpeg(rgb, subsampling=0)
    add("padded.jpg", edit(full, padding=b"\0\0\xFF"))
    add("extended.jpg", edit(full, xC0=lambda data: segment(0xC1, data)))
    add("no-jfif.jpg", edit(full, xE0=drop))
    add("adobe-ycc.jpg", edit(full, adobe(1), xE0=drop))
    add("adobe-rgb-beside-jfif.jpg", edit(full, adobe(0)))
    untransformed = jpeg(Image.fromarray(pixels, "YCbCr"), subsampling=0)
    add("adobe-rgb.jpg", edit(untransformed, adobe(0), xE0=drop))

    def named_rgb(marker, start, step):
        def rename(data):
            renamed = bytearray(data)
            renamed[start:start + 3 * step:step] = b"RGB"
            return segment(marker, bytes(renamed))
        return rename

    add("named-rgb.jpg", edit(untransformed, xE0=drop, xC0=named_rgb(0xC0, 6, 3), xDA=named_rgb(0xDA, 1, 2)))
    add("named-rgb-beside-jfif.jpg", edit(full, xC0=named_rgb(0xC0, 6, 3), xDA=named_rgb(0xDA, 1, 2)))
    add("cmyk-without-adobe.jpg", edit(jpeg(rgb.convert("CMYK")), xEE=drop))
    ycck = np.dstack([255 - np.asarray(rgb.convert("YCbCr")), pixels[..., 0] // 2])
    add("ycck.jpg", edit(jpeg(Image.fromarray(ycck, "CMYK")), adobe(2), xEE=drop))

    # Strips that are coded apart are the intervals between restart markers.
    strips = [split(jpeg(Image.fromarray(pixels[top:top + 8]), subsampling=0))[1] for top in range(0, 27, 8)]
    codes = b"".join(strip + bytes([0xFF, 0xD0 + number]) for number, strip in enumerate(strips))
    add("restarts.jpg", edit(full, segment(0xDD, b"\0\4"), codes[:-2]))
    add("restarts-to-the-end.jpg", edit(full, segment(0xDD, b"\0\4"), codes))

    planes = [jpeg(plane) for plane in rgb.convert("YCbCr").split()]
    scans = b"".join(segment(0xDA, bytes([1, n, 0, 0, 63, 0])) + split(plane)[1] for n, plane in enumerate(planes, 1))
    components = b"\3\1\x11\0\2\x11\0\3\x11\0"
    joined = edit(planes[0], codes=scans, xDA=drop, xC0=lambda data: segment(0xC0, data[:5] + components))
    add("scan-for-each-channel.jpg", joined)


add_plain_bmps()
add_masked_bmps()
add_run_length_bmps()
add_pngs()
add_jpegs()
archive.close()
