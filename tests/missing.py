"""What a test does when something that it needs is not there."""

import os

import pytest


def missing(reason):
    """Skip on a reader's machine, but never in CI."""
    (pytest.fail if "CI" in os.environ else pytest.skip)(reason)
