"""A pump family's chart: head against flow for each impeller, and the contours of efficiency and shaft power."""

import numpy as np

from turbolab.physics.pumps.modelled.family_model import SMALLEST, FamilyModel

Line = tuple[np.ndarray, np.ndarray]  # flows and heads


class FamilyMap:
    """The family on a grid, in SI: one row an impeller from the smallest up, each from shutoff to free delivery."""

    def __init__(self, family: FamilyModel) -> None:
        self._family = family
        self.diameters = family.diameter * np.linspace(SMALLEST, 1, 121)
        self.flow = np.outer([family.free_delivery(size) for size in self.diameters.tolist()], np.linspace(0, 1, 121))
        sheet = family.sheet(self.flow, self.diameters[:, None])
        self.head, self.efficiency, self.power = sheet["H"], sheet["eta"], sheet["P"]

    def efficiency_contour(self, level: float) -> Line:
        """Down the low-flow side from the full impeller, and back up the high-flow side. The two sides join where
        the impellers become too small to reach the level; if none does, a NaN parts them."""
        left, right, sizes = [], [], []
        for size, flow, efficiency in zip(self.diameters, self.flow, self.efficiency, strict=True):
            peak = int(efficiency.argmax())
            if efficiency[peak] >= level:
                left.append(np.interp(level, efficiency[: peak + 1], flow[: peak + 1]))
                right.append(np.interp(-level, -efficiency[peak:], flow[peak:]))
                sizes.append(size)
        gap = [np.nan] if len(sizes) == len(self.diameters) else []
        flows = np.array([*left[::-1], *gap, *right])
        return flows, self._family.head(flows, np.array([*sizes[::-1], *gap, *sizes]))

    def power_contour(self, level: float) -> Line:
        """By rising flow. At any one flow a larger impeller takes more power, so one diameter gives the level."""
        flows = np.linspace(0, self.flow.max(), 400)
        powers = self._family.sheet(flows[:, None], self.diameters)["P"]
        sizes = np.array([np.interp(level, row, self.diameters, left=np.nan, right=np.nan) for row in powers])
        heads = self._family.head(flows, sizes)
        return flows[heads >= 0], heads[heads >= 0]
