"""RfddlFast's classifiers, with scikit-learn's conventions."""
from importlib.metadata import version as _version

from ._classifier import RfddlClassifier
from ._estimator import NotFittedError
from ._frames import FrameReader
from ._groups import NearCopyWarning
from ._streams import SlidingWindow
from ._summary import CandidateScore

__all__ = ["CandidateScore", "FrameReader", "NearCopyWarning", "NotFittedError", "RfddlClassifier", "SlidingWindow"]
__version__ = _version("rfddl")
