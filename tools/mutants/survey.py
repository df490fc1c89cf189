"""One run without faults: which tests reach each line, and how long each takes."""

import gc
import re
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from itertools import accumulate
from pathlib import Path
from types import FrameType
from typing import Any

from tools.mutants.mutants import Mutant
from tools.mutants.session import TESTS, Tests, in_session

PACKAGES = ("calc/ncse02", "calc/sway", "calc/pgs1", "calc/structure")
SLOW_S = 0.15
ENOUGH_QUICK_TESTS = 25
SLOW_BUDGET_S = 3.0

Line = tuple[str, int]


def module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


@cache
def _sources() -> dict[str, str]:
    paths = (path for folder in ("calc", "tests", "tools") for path in Path(folder).rglob("*.py"))
    return {str(path): path.read_text(encoding="utf-8") for path in paths}


def owner(path: str) -> str:
    """The file itself, or the module that reads a TOML table."""
    if path.endswith(".py"):
        return path
    table = Path(path)
    return next(
        name for name, text in _sources().items() if Path(name).parent == table.parent and f'"{table.name}"' in text
    )


@cache
def _users(path: str, line: int) -> list[str]:
    """The module, and those of its importers that name what this line defines."""
    module = owner(path)
    defined = re.match(r"\w+(?=[ :].*=)|", _sources()[path].split("\n")[line - 1]) if module == path else None
    words = [*module_name(module).rsplit(".", 1), defined[0] if defined else ""]
    return [module, *(name for name, text in _sources().items() if all(word in text for word in words))]


@dataclass
class Survey:
    """`seconds` has each test, and the collection of each file of tests. `modules` is all that they import."""

    seconds: dict[str, float] = field(default_factory=dict)
    by_line: dict[Line, set[str]] = field(default_factory=lambda: defaultdict(set))
    by_file: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    on_import: set[Line] = field(default_factory=set)
    modules: list[str] = field(default_factory=list)

    def tests_for(self, mutant: Mutant, thorough: bool) -> list[str]:
        """Quickest first, a file at a time, since each file has to be collected."""
        lines = [(mutant.path, number) for number in mutant.statement]
        names = {name for line in lines for name in self.by_line.get(line, ())}
        if mutant.path.endswith(".toml") or self.on_import.intersection(lines):
            names.update(*(self.by_file.get(file, ()) for file in _users(mutant.path, mutant.statement.start)))
        quick = {name for name in names if self.seconds[name] < SLOW_S}
        if not thorough:
            slow = sorted(names - quick, key=self.seconds.__getitem__) if len(quick) < ENOUGH_QUICK_TESTS else []
            spent = zip(slow, accumulate(self.seconds[name] for name in slow), strict=True)
            names = (quick | {name for name, total in spent if total <= SLOW_BUDGET_S}) or set(slow[:1])
        files = {name: name.partition("::")[0] for name in names}
        return sorted(
            names, key=lambda name: (name not in quick, self.seconds[files[name]], files[name], self.seconds[name])
        )


@contextmanager
def _traced() -> Iterator[set[Line]]:
    """The lines that run in the mutated packages, and line 0 of any other file of ours that is entered."""
    root, lines = f"{Path.cwd()}/", set[Line]()

    def on_line(frame: FrameType, event: str, _: Any) -> Any:
        lines.add((frame.f_code.co_filename.removeprefix(root), frame.f_lineno if event == "line" else 0))
        return on_line

    def on_call(frame: FrameType, *_: Any) -> Any:
        if not frame.f_code.co_filename.startswith(root):
            return None
        path = frame.f_code.co_filename.removeprefix(root)
        lines.add((path, 0))
        return on_line if path.startswith(PACKAGES) else None

    sys.settrace(on_call)
    try:
        yield lines
    finally:
        sys.settrace(None)


def _caches() -> list[Any]:
    """A cached function would show its lines to the first test only."""
    ours = (*map(module_name, PACKAGES), "tests", "test_", "tools.verification")
    kind = type(_sources)
    return [found for found in gc.get_objects() if type(found) is kind and str(found.__module__).startswith(ours)]


def _survey(tests: Tests) -> Survey:
    survey, failures = Survey(), []
    tests.on_failure = lambda name, reason: failures.append(f"{name}: {reason}")
    with _traced() as survey.on_import:
        for path in sorted(name for name in _sources() if name.startswith("calc/")):
            import_module(module_name(path))
    for file in sorted(map(str, Path(TESTS).rglob("test_*.py"))):
        for cached in _caches():
            cached.cache_clear()
        start = time.process_time()
        with _traced() as collecting:
            names = tests.collect(file)
        survey.seconds[file], caches = time.process_time() - start, _caches()
        for name in names:
            for cached in caches:
                cached.cache_clear()
            start = time.process_time()
            with _traced() as running:
                tests.run(name)
            survey.seconds[name] = time.process_time() - start
            for line in running | collecting:
                survey.by_line[line].add(name)
                survey.by_file[line[0]].add(name)
    if failures:
        raise RuntimeError("These tests fail without any mutant:\n" + "\n".join(failures))
    survey.modules = list(sys.modules)
    return survey


def take_survey() -> Survey:
    return in_session(_survey)
