"""A pytest session that collects and runs only what it is asked for, so that it can be forked cheaply."""

import os
from collections.abc import Callable
from typing import Any, TypeVar

import hypothesis
import pytest

TESTS = "tests/calc"

T = TypeVar("T")


class Tests:
    """A pytest plugin. It keeps the first failure, and is not meant to go on after one."""

    session: pytest.Session

    def __init__(self, work: Callable[["Tests"], Any]) -> None:
        self._work = work
        self._files: dict[str, dict[str, pytest.Item]] = {}
        self.result: Any = None
        self.error: BaseException | None = None
        self.on_failure: Callable[[str, str], None] = lambda name, reason: None

    def collect(self, file: str) -> dict[str, pytest.Item]:
        if file not in self._files:
            self._files[file] = {item.nodeid: item for item in self.session.perform_collect([file])}
        return self._files[file]

    def run(self, name: str) -> None:
        """With no next item every fixture is torn down, so none hides code from a later test."""
        if item := self.collect(name.partition("::")[0]).get(name):
            item.ihook.pytest_runtest_protocol(item=item, nextitem=None)

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self, session: pytest.Session) -> bool:
        # Shrinking a failing example takes seconds, and nobody reads it.
        phases = (hypothesis.Phase.explicit, hypothesis.Phase.generate)
        hypothesis.settings.register_profile("mutants", hypothesis.settings.default, phases=phases)
        hypothesis.settings.load_profile("mutants")
        self.session = session
        try:
            self.result = self._work(self)
        except Exception as error:
            self.error = error
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> bool:
        return True

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self.on_failure(report.nodeid, report.longreprtext)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> None:
        if (
            call.excinfo
            and not call.excinfo.errisinstance(pytest.skip.Exception)
            and not item.get_closest_marker("xfail")
        ):
            self.on_failure(item.nodeid, call.excinfo.exconly())


def in_session(work: Callable[[Tests], T]) -> T:
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    tests = Tests(work)
    unused = [f"-pno:{name}" for name in ("terminal", "cacheprovider", "faulthandler", "unraisableexception")]
    options = [
        "--assert=plain",
        "--capture=sys",
        "-Wignore::pytest.PytestConfigWarning",
        "--basetemp",
        f"tmp-{os.getpid()}",
    ]
    status = pytest.main([*unused, *options, TESTS], plugins=[tests])
    if tests.result is None:
        raise tests.error or RuntimeError(f"pytest ended with {status!r}")
    return tests.result
