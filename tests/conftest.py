import logging

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def weasyprint_warnings_fail(caplog):
    yield
    records = [record for when in ("setup", "call") for record in caplog.get_records(when)]
    assert not [
        r.getMessage()
        for r in records
        if r.name.startswith(("weasyprint", "fontTools")) and r.levelno >= logging.WARNING
    ]
