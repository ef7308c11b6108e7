"""RfddlFast's classifiers, with scikit-learn's conventions."""
from importlib.metadata import version as _version

from ._classifier import RfddlClassifier
from ._decisions import DecisionPolicy
from ._estimator import NotFittedError
from ._evaluation import Evaluation
from ._explanation import Explanation, Neighbour
from ._frames import FrameReader
from ._groups import NearCopyWarning
from ._streams import SlidingWindow
from ._summary import CandidateScore

__all__ = [
    "CandidateScore", "DecisionPolicy", "Evaluation", "Explanation", "FrameReader", "NearCopyWarning", "Neighbour",
    "NotFittedError", "RfddlClassifier", "SlidingWindow",
]
__version__ = _version("rfddl")
