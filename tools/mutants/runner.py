"""Runs each mutant in a fork of a process that has imported all that the mutant cannot reach."""

import gc
import math
import os
import resource
import signal
import sys
import tomllib
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, SimpleNamespace
from typing import Any, NoReturn

from tools.mutants.mutants import Mutant
from tools.mutants.session import Tests, in_session
from tools.mutants.survey import Survey, module_name, owner

MEMORY_BYTES = 3 << 30
LIMIT = "time or memory"
_RECENT_KILLERS = 4


def _hook(find: Callable[[str], ModuleSpec | None]) -> Any:
    sys.meta_path.insert(0, finder := SimpleNamespace(find_spec=lambda name, *_: find(name)))
    return finder


class _HeldBackError(BaseException):
    """Not an ImportError, which a module might catch and carry on."""


@contextmanager
def _holding_back(modules: Sequence[str]) -> Iterator[None]:
    def find(name: str) -> None:
        if name in modules:
            raise _HeldBackError

    if early := sys.modules.keys() & modules:
        raise RuntimeError(f"{early} cannot be mutated: it is imported before the tests are collected")
    finder = _hook(find)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)


def preload(modules: Iterable[str], without: Sequence[str]) -> None:
    """Imports every module that needs none of `without`."""
    with _holding_back(without), warnings.catch_warnings(action="ignore"):
        for name in modules:
            if not name.rpartition(".")[2].startswith(("test_", "conftest", "__main__")):
                with suppress(_HeldBackError, ImportError):
                    import_module(name)
    gc.freeze()


def _plant(path: str, original: str, mutated: str) -> None:
    if path.endswith(".toml"):
        loads = tomllib.loads
        tomllib.loads = lambda text, **options: loads(mutated if text == original else text, **options)
        return

    class Loader(SourceFileLoader):
        def get_code(self, fullname: str) -> CodeType:
            return compile(mutated, self.path, "exec")

    module, file = module_name(path), str(Path(path).resolve())
    _hook(lambda name: spec_from_file_location(name, file, loader=Loader(name, file)) if name == module else None)


def _killer(tests: Tests, survey: Survey, names: Sequence[str], path: str, original: str, mutated: str) -> str:
    """The first test that fails with this text for the file, or nothing."""
    reader, writer = os.pipe()

    def report(name: str, _reason: str = "") -> NoReturn:
        os.write(writer, name.encode()[:4000] + b"\n")
        os._exit(0)

    if not (child := os.fork()):
        try:
            # Processor time, so that a busy machine kills no mutant; the alarm is for one that sleeps.
            seconds = math.ceil(5 + 3 * sum(survey.seconds.get(name, 0) for name in names))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
            with suppress(ValueError):  # macOS has no such limit.
                resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            signal.alarm(30 * seconds)
            tests.on_failure = report
            _plant(path, original, mutated)
            for name in names:
                tests.run(name)
            report("")
        finally:
            os._exit(1)
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        answer = pipe.read().decode(errors="replace")
    os.waitpid(child, 0)
    return answer[:-1] if answer else LIMIT


def run_batch(survey: Survey, mutants: Sequence[Mutant], thorough: bool) -> list[bool]:
    """Whether each mutant, all of one file, is killed. It needs a process of its own."""
    path = mutants[0].path
    source = Path(path).read_text(encoding="utf-8")

    def work(tests: Tests) -> list[bool]:
        preload((name for name in survey.modules if name.startswith(("calc", "sismoweb"))), [module_name(owner(path))])
        killers: list[str] = []
        for mutant in mutants:
            names = survey.tests_for(mutant, thorough)
            # What killed a neighbour is the best guess.
            recent = [name for name in dict.fromkeys(reversed(killers)) if name in names][:_RECENT_KILLERS]
            names = list(dict.fromkeys(recent + names))
            killers.append(_killer(tests, survey, names, path, source, mutant.applied(source)) if names else "")
        # A test that fails for another reason would kill every mutant.
        if wrong := _killer(tests, survey, sorted(set(killers) - {"", LIMIT}), path, source, source):
            raise RuntimeError(f"{wrong} fails with {path} unchanged")
        return [bool(killer) for killer in killers]

    return in_session(work)
