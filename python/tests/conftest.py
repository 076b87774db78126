"""The tests need a running service without keys at SEPARATRIX_URL, and the jar at SEPARATRIX_JAR."""

import os

import pytest

import separatrix

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session")
def client():
    with separatrix.Client(progress=False) as connected:
        yield connected
