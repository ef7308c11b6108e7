"""Times OpenCV's way from a frame to a small picture, on one thread.

    time_opencv.py WIDTH HEIGHT SIDE CHANNELS

It prints the median seconds for each of RfddlFast's formats, in their order. It converts and then resizes, or the other way
round where that is possible and faster. The destinations are reused.
"""
import statistics
import sys
import time

import cv2
import numpy as np

SECONDS = 0.08

# The bytes of a pixel, and the conversions to grey and to RGB.
FORMATS = {
    "Grey8": (1, None, cv2.COLOR_GRAY2RGB),
    "Grey16": (1, None, cv2.COLOR_GRAY2RGB),
    "Rgb": (3, cv2.COLOR_RGB2GRAY, None),
    "Bgr": (3, cv2.COLOR_BGR2GRAY, cv2.COLOR_BGR2RGB),
    "Rgba": (4, cv2.COLOR_RGBA2GRAY, cv2.COLOR_RGBA2RGB),
    "Bgra": (4, cv2.COLOR_BGRA2GRAY, cv2.COLOR_BGRA2RGB),
    "Rgbx": (4, cv2.COLOR_RGBA2GRAY, cv2.COLOR_RGBA2RGB),
    "Bgrx": (4, cv2.COLOR_BGRA2GRAY, cv2.COLOR_BGRA2RGB),
    "Nv12": (1, cv2.COLOR_YUV2GRAY_NV12, cv2.COLOR_YUV2RGB_NV12),
    "Yuy2": (2, cv2.COLOR_YUV2GRAY_YUY2, cv2.COLOR_YUV2RGB_YUY2),
}


def median_seconds(frame, stages):
    results = [None] * len(stages)
    times: list[float] = []
    while len(times) < 5 or sum(times) < SECONDS:
        start = time.perf_counter()
        picture = frame
        for index, stage in enumerate(stages):
            picture = results[index] = stage(picture, results[index])
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def time_format(name, width, height, side, channels):
    depth, to_grey, to_rgb = FORMATS[name]
    code = to_grey if channels == 1 else to_rgb
    dtype = np.dtype("uint16" if name == "Grey16" else "uint8")
    rows = height * 3 // 2 if name == "Nv12" else height
    frame = np.random.default_rng(0).integers(0, np.iinfo(dtype).max, (rows, width, depth), dtype).squeeze()

    def resize(picture, result):
        return cv2.resize(picture, (side, side), result, interpolation=cv2.INTER_AREA)

    def convert(picture, result):
        return cv2.cvtColor(picture, code, result)

    if code is None:
        return median_seconds(frame, [resize])
    orders = [[convert, resize]] if name in ("Nv12", "Yuy2") else [[convert, resize], [resize, convert]]
    return min(median_seconds(frame, stages) for stages in orders)


if __name__ == "__main__":
    cv2.setNumThreads(1)
    print(*(time_format(name, *map(int, sys.argv[1:])) for name in FORMATS))
