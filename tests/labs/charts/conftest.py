import pytest


@pytest.fixture(autouse=True)
def no_units_chosen(monkeypatch):
    """As in a notebook that never called `use_units`."""
    monkeypatch.setattr("turbolab.core.units.display._chosen", [None])
