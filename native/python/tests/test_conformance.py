"""scikit-learn's own checks, with none skipped or expected to fail."""
import unittest

from sklearn.utils.estimator_checks import check_estimator

from rfddl import RfddlClassifier


class Conformance(unittest.TestCase):
    def run_checks(self, preset):
        checks = list(check_estimator(RfddlClassifier(preset), generate_only=True))
        passed = 0
        for estimator, check in checks:
            with self.subTest(check=check.func.__name__):
                check(estimator)
                passed += 1
        print(f"check_estimator, preset {preset}: {passed} of {len(checks)} checks passed")
        self.assertGreater(len(checks), 40)
        self.assertEqual(passed, len(checks))

    def test_default(self):
        self.run_checks("default")

    def test_accurate(self):
        self.run_checks("accurate")
