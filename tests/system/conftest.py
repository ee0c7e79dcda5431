"""Fixtures of the system tests. HYGEM_BUILD names the build folder, if it is not build/."""

import pytest
from harness import base_run


@pytest.fixture
def run():
    """A fresh copy of the small base run, to alter."""
    return base_run()
