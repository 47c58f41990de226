import sys
from dataclasses import dataclass

import pytest
from blocks import MissingDataError, public_data
from hypothesis import settings

from fiberdeck.cli.app import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def run(monkeypatch, capsys):
    """Run the command line in this process."""

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["fiberdeck", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Run(stop.value.code or 0, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def public():
    """The path of a file of the public test data. Skips the test where that is absent."""

    def find(name):
        try:
            return public_data(name)
        except MissingDataError as error:
            pytest.skip(str(error))

    return find
