"""Whether a solved pump or turbine cavitates. Its table has `margin`, `sigma` and `critical_sigma`."""

from turbolab.core.equations.solution import Solution
from turbolab.core.results import Missing
from turbolab.core.working.sheet import Working

_ROUNDING = 1e-9


def cavitates(solution: Solution) -> bool | Missing:
    """Whether the margin is negative or, where the head is not known, σ is below the critical σ."""
    margin, sigma, critical = (solution.get(name) for name in ("margin", "sigma", "critical_sigma"))
    if margin is not None:
        return margin < -_ROUNDING
    if sigma is not None and critical is not None:
        return sigma < critical - _ROUNDING
    return Missing(solution.why_missing("margin"))


def work_verdict(solution: Solution, w: Working) -> None:
    """Close the solution's working with the verdict, if there is one."""
    margin = solution.get("margin")
    if isinstance(verdict := cavitates(solution), Missing):
        return
    symbols = ["sigma", "sigma_c"] if margin is None else [solution.machine.by_name["margin"].symbol]
    if margin is None:
        sentence = "σ is below the critical σ, so it cavitates." if verdict else "σ is not below the critical σ."
    elif abs(margin) <= _ROUNDING:
        sentence = "The margin is zero, so cavitation is just about to begin."
    elif verdict:
        sentence = "The margin is negative, so it cavitates."
    else:
        sentence = "The margin is positive, so by this test it does not cavitate."
    w.say(sentence, about=symbols)
    w.decide("cavitates", *symbols)
