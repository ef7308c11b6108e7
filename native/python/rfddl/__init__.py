"""RfddlFast's classifiers, with scikit-learn's conventions."""
from importlib.metadata import version as _version

from ._classifier import RfddlClassifier
from ._estimator import NotFittedError
from ._groups import NearCopyWarning
from ._summary import CandidateScore

__all__ = ["CandidateScore", "NearCopyWarning", "NotFittedError", "RfddlClassifier"]
__version__ = _version("rfddl")
