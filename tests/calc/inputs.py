"""Validated buildings and their refusals, for tests of one module at a time."""

from calc.building import Building
from calc.findings import InputError
from calc.inputs.messages import validate
from tests.support import building


def validated(**changes):
    return validate(Building, building(**changes))


def faults_of(function, *arguments):
    """The key of each fault, and whether it is for a missing value. Empty if the input is accepted."""
    try:
        function(*arguments)
    except InputError as error:
        return {fault.key: fault.missing for fault in error.faults}
    return {}
