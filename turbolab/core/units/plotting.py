"""Lets matplotlib plot quantities: each axis keeps the unit first plotted on it, and converts the rest to that.

Importing matplotlib is slow, so it is told about quantities only when something else imports it.
"""

import importlib.abc
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

import numpy as np

from turbolab.core.units.quantity import Q, Quantity, label_of

_MODULE = "matplotlib.units"


class _Converter:
    """matplotlib's `ConversionInterface`. An axis's unit is held as its label, such as "L/s"."""

    def __init__(self, units_module: ModuleType) -> None:
        self.units_module = units_module

    def default_units(self, values: Any, axis: Any) -> str:
        while not isinstance(values, Quantity):
            values = next(value for value in values if isinstance(value, Quantity) or np.iterable(value))
        return label_of(values)

    def axisinfo(self, unit: str | None, axis: Any) -> Any:
        return self.units_module.AxisInfo(label=unit)

    def convert(self, values: Any, unit: str | None, axis: Any) -> Any:
        if isinstance(values, Quantity):
            return values.magnitude if unit in (None, label_of(values)) else Q(values).m_as(unit)
        if np.iterable(values):
            return np.array([self.convert(value, unit, axis) for value in values])
        return values  # a plain number is in the axis's unit


def _register(units_module: ModuleType) -> None:
    units_module.registry[Quantity] = _Converter(units_module)


class _OnImport(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Loads matplotlib.units as usual, and then registers the converter."""

    def __init__(self) -> None:
        self.loader: Any = None
        self.searching = False

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name != _MODULE or self.searching:
            return None
        self.searching = True
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.searching = False
        if spec:
            self.loader, spec.loader = spec.loader, self
        return spec

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__
        module.__loader__ = module.__spec__.loader = self.loader
        self.loader.exec_module(module)
        _register(module)


def teach_matplotlib() -> None:
    """Register quantities with matplotlib, at once if it is loaded and otherwise when it is."""
    if _MODULE in sys.modules:
        _register(sys.modules[_MODULE])
    else:
        sys.meta_path.insert(0, _OnImport())
