"""Frames and streams."""
import tracemalloc
import unittest

import numpy as np

from rfddl import FrameReader, NotFittedError, RfddlClassifier, SlidingWindow

GENERATOR = np.random.default_rng(0)
RGB = GENERATOR.integers(0, 256, (48, 66, 3), np.uint8)
LABELS = np.arange(40) % 2


def read(frame, format, rectangles=None, reader=None):
    return (reader or FrameReader(8, 6, 3)).read(frame, format, rectangles)


class FrameTests(unittest.TestCase):
    def test_a_frame_of_the_own_size_keeps_its_values_in_every_order(self):
        alpha = np.full((48, 66, 1), 255, np.uint8)
        frames = {
            "rgb": RGB, "bgr": RGB[..., ::-1], "rgba": np.dstack([RGB, alpha]), "bgra": np.dstack([RGB[..., ::-1], alpha]),
            "rgbx": np.dstack([RGB, 0 * alpha]), "bgrx": np.dstack([RGB[..., ::-1], 0 * alpha]),
        }
        for format, frame in frames.items():
            np.testing.assert_array_equal(read(frame, format, reader=FrameReader(66, 48, 3))[0], RGB)
        np.testing.assert_array_equal(FrameReader(66, 48, 3, channels_first=True).read(RGB, "rgb")[0], RGB.transpose(2, 0, 1))
        np.testing.assert_allclose(FrameReader(66, 48).read(RGB, "rgb")[0], RGB @ [0.299, 0.587, 0.114], atol=1e-4)

    def test_sixteen_bits_in_either_byte_order_reach_the_given_white(self):
        deep = GENERATOR.integers(0, 65536, (5, 20), np.uint16)
        for frame in deep, deep.astype(">u2"):
            np.testing.assert_allclose(FrameReader(20, 5, white=65535).read(frame, "grey16")[0], deep, atol=0.02)

    def test_any_view_gives_what_its_copy_gives(self):
        for view in RGB[::-1], RGB[3:40:2, 5:60], RGB[:, ::-1], RGB.transpose(1, 0, 2), np.broadcast_to(RGB[:1], RGB.shape):
            np.testing.assert_array_equal(read(view, "rgb"), read(view.copy(), "rgb"))

    def test_a_view_of_whole_pixels_is_not_copied(self):
        view = np.zeros((1000, 1000, 3), np.uint8)[900:100:-1, 50:900]
        tracemalloc.start()
        read(view, "bgr")
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        self.assertLess(peak, view.nbytes / 20)

    def test_rectangles_are_slices(self):
        expected = [read(RGB[2:42, 1:31], "rgb")[0], read(RGB[45:, 60:], "rgb")[0]]
        np.testing.assert_array_equal(read(RGB, "rgb", [(1, 2, 30, 40), (60, 45, 6, 3)]), expected)
        self.assertEqual(read(RGB, "rgb", ()).shape, (0, 6, 8, 3))

    def test_the_forms_of_yuv_agree(self):
        luma, chroma = RGB[..., 0].copy(), RGB[:24, :33, 1:].copy()
        expected = read((luma, chroma), "nv12")
        np.testing.assert_array_equal(read(np.vstack([luma, chroma.reshape(24, 66)]), "nv12"), expected)
        np.testing.assert_allclose(read(np.dstack([luma, chroma.reshape(24, 66).repeat(2, axis=0)]), "yuy2"), expected, atol=0.2)
        red = read((np.full((2, 2), 81, np.uint8), np.array([[[90, 240]]], np.uint8)), "nv12")
        np.testing.assert_allclose(red[0, 0, 0], [255, 0, 0], atol=1)

    def test_a_classifier_takes_what_its_reader_gives(self):
        pictures = GENERATOR.uniform(0, 0.3, (40, 3, 6, 8))
        pictures[np.arange(40), 2 * LABELS] += 0.7
        classifier = RfddlClassifier().fit(pictures, np.array(["red", "blue"])[LABELS])
        frame = np.zeros((100, 200, 3), np.uint8)
        frame[:, :100, 0] = frame[:, 100:, 2] = 220
        samples = FrameReader.for_model(classifier, white=1).read(frame, "bgr", [(0, 0, 90, 90), (110, 5, 80, 70)])
        self.assertEqual(list(classifier.predict(samples)), ["blue", "red"])

    def test_bad_frames_are_refused(self):
        for words, attempt in {
            "format must be": lambda: read(RGB, "RGB24"),
            "must hold uint8": lambda: read(RGB / 255, "rgb"),
            r"\(height, width, 4\)": lambda: read(RGB, "bgra"),
            "no size of 0": lambda: read(RGB[:0], "rgb"),
            "even sizes": lambda: read(RGB[:47, :, 0], "nv12"),
            "chroma of this frame": lambda: read((RGB[..., 0], RGB[..., 1]), "nv12"),
            "pairs of pixels": lambda: read(RGB[:, :5, :2], "yuy2"),
            "Rectangle 1 of 7 × 2 at": lambda: read(RGB, "rgb", [(0, 0, 1, 1), (60, 0, 7, 2)]),
            "Rectangle 0 does not": lambda: read(RGB, "rgb", [(2**32, 0, 1, 1)]),
            "four integers": lambda: read(RGB, "rgb", [(0.5, 0, 1, 1)]),
            "1 or 3 channels": lambda: FrameReader(4, 4, 2),
            "no picture size": lambda: FrameReader.for_model(RfddlClassifier().fit(GENERATOR.normal(size=(40, 4)), LABELS)),
        }.items():
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                attempt()
        self.assertRaises(NotFittedError, FrameReader.for_model, RfddlClassifier())


class StreamTests(unittest.TestCase):
    def test_windows_are_numpys_however_the_steps_arrive(self):
        steps = GENERATOR.normal(size=(100, 3)).astype(np.float32)
        expected = np.lib.stride_tricks.sliding_window_view(steps, 10, axis=0)[::7]
        first, last = SlidingWindow(10, 3, channels_first=True, hop=7), SlidingWindow(10, 3, hop=7)
        np.testing.assert_array_equal(np.concatenate([first.push(step) for step in steps]), expected)
        np.testing.assert_array_equal(np.concatenate([last.push(part) for part in np.split(steps, [3, 3, 60])]),
                                      expected.transpose(0, 2, 1))
        self.assertEqual((first.step_count, first.hop), (100, 7))

    def test_a_classifier_takes_the_windows(self):
        signals = GENERATOR.normal(size=(40, 8)) / 10 + np.outer(2 * LABELS - 1, np.arange(8))
        classifier = RfddlClassifier(sample_axes=("length",)).fit(signals, np.array(["falling", "rising"])[LABELS])
        window = SlidingWindow.for_model(classifier, hop=8)
        self.assertEqual(window.push(0).shape, (0, 8))
        self.assertEqual(list(classifier.predict(window.push([*range(1, 8), *range(0, -8, -1)]))), ["rising", "falling"])
        self.assertEqual(SlidingWindow.for_model(classifier).hop, 4)

    def test_bad_steps_change_nothing_and_a_reset_forgets_all(self):
        window = SlidingWindow(2, 2)
        window.push([1, 2])
        for steps in [[3, 4], [5, np.nan]], [[3, 4], [5, 1e300]], [3, 4, 5, 6], np.zeros((2, 5)):
            self.assertRaises(ValueError, window.push, steps)
        np.testing.assert_array_equal(window.push([3, 4]), [[[1, 2], [3, 4]]])
        window.reset()
        self.assertEqual(len(window.push([5, 6])), 0)
        self.assertRaises(ValueError, SlidingWindow, 4, hop=0)
