import pytest

from owl_xlite.reasoning.incremental import recalling


@pytest.fixture(autouse=True)
def _nothing_is_too_small(monkeypatch):
    monkeypatch.setattr(recalling, "FEW_AXIOMS", 0)
