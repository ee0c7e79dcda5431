"""What every module of the package shares."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]


class HygemError(ValueError):
    """Input that cannot be used. The message says which, and why."""
