"""scikit-learn's own checks, with none skipped or expected to fail. Recent versions skip one unless SCIPY_ARRAY_API=1."""
import unittest

from sklearn.utils import estimator_checks

from rfddl import RfddlClassifier


def checks_for(classifier):
    if hasattr(estimator_checks, "estimator_checks_generator"):  # from scikit-learn 1.6
        return estimator_checks.estimator_checks_generator(classifier)
    return estimator_checks.check_estimator(classifier, generate_only=True)


class Conformance(unittest.TestCase):
    def run_checks(self, preset, **parameters):
        checks = list(checks_for(RfddlClassifier(preset, **parameters)))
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

    def test_best(self):
        self.run_checks("best")

    def test_filling_missing_values(self):
        self.run_checks("accurate", missing="mean")
