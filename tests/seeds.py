"""How many cases the random tests try."""

import os

import pytest

SEED_FACTOR = int(os.environ.get("OWL_XLITE_SEEDS", "1"))
"""Every random test multiplies its usual number of cases by this."""
THOROUGH = pytest.mark.skipif(SEED_FACTOR == 1, reason="a slow second example: set OWL_XLITE_SEEDS above 1")
