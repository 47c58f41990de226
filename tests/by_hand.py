"""A checker's calculator: works each printed line of a calculation from its printed numbers."""

import math

from fiberdeck.report.notation import Notation, write_step

KEYS = {"sqrt": math.sqrt, "cbrt": math.cbrt, "exp": math.exp, "ln": math.log, "π": math.pi}


def assert_lines_add_up(steps):
    """Each substituted line gives its result within one unit of the fourth digit."""
    worked = 0
    for step in steps:
        numbers = write_step(step, Notation()).numbers
        if numbers:
            value = eval(numbers.replace("×", "*").replace("^", "**"), dict(KEYS))
            printed = float(step.result)
            place = 10.0 ** (math.floor(math.log10(abs(printed))) - 3) if printed else 1e-3
            assert abs(value - printed) <= 1.001 * place, f"{step.symbol} = {numbers} = {printed}"
            worked += 1
    assert worked
