"""scikit-learn's base classes and exceptions where it is installed, and stand-ins where it is not."""
import inspect
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, TypeVar

__all__ = ["DataConversionWarning", "Estimator", "NotFittedError"]

_Self = TypeVar("_Self", bound="Estimator")

if not TYPE_CHECKING and find_spec("sklearn"):
    from sklearn.base import BaseEstimator, ClassifierMixin
    from sklearn.exceptions import DataConversionWarning, NotFittedError

    class Estimator(ClassifierMixin, BaseEstimator):
        def _more_tags(self) -> dict[str, Any]:
            """Read by scikit-learn before 1.6."""
            return {"X_types": ["2darray", "sparse"], "allow_nan": self.missing == "mean"}

        def __sklearn_tags__(self) -> Any:
            """Read by scikit-learn from 1.6."""
            tags = super().__sklearn_tags__()
            tags.input_tags.sparse = True
            tags.input_tags.allow_nan = self.missing == "mean"
            return tags

else:
    class NotFittedError(ValueError, AttributeError):
        """The classifier was used before fit."""

    class DataConversionWarning(UserWarning):
        """The input was accepted in another form than it was given in."""

    class Estimator:
        def get_params(self, deep: bool = True) -> dict[str, Any]:
            return {name: getattr(self, name) for name in sorted(inspect.signature(type(self)).parameters)}

        def set_params(self: _Self, **parameters: Any) -> _Self:
            known = self.get_params()
            if unknown := sorted(parameters.keys() - known.keys()):
                raise ValueError(f"Invalid parameter {unknown[0]!r}. Valid parameters are: {list(known)}.")
            vars(self).update(parameters)
            return self

        def __repr__(self) -> str:
            defaults = inspect.signature(type(self)).parameters
            shown = {name: repr(value) for name, value in self.get_params().items()}
            changed = [f"{name}={text}" for name, text in shown.items() if text != repr(defaults[name].default)]
            return f"{type(self).__name__}({', '.join(changed)})"
