"""Plants one fault at a time in a snapshot of calc, and counts those that tests/calc notices."""

import argparse
import json
import multiprocessing
import os
import random
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import chdir, contextmanager
from importlib import import_module
from itertools import groupby
from pathlib import Path

import tools
from tools.mutants.mutants import Mutant, mutants_of
from tools.mutants.runner import preload, run_batch
from tools.mutants.survey import PACKAGES, Survey, module_name, take_survey

ROOT = Path(__file__).resolve().parents[2]
LEAST_PERCENT = 90
_BATCH = 80
# Workers inherit it by forking, which is cheaper than sending it with each batch.
_shared: list[Survey] = []


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m tools.mutants", description=__doc__)
    parser.add_argument("paths", nargs="*", default=PACKAGES, help="files or folders to mutate")
    parser.add_argument("--sample", type=int, metavar="N", help="only N mutants, drawn at random")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--survivors", action="store_true", help="rerun only those that survived; earlier kills count")
    parser.add_argument("--thorough", action="store_true", help="never skip a test")
    parser.add_argument("--list", action="store_true", help="print the mutants and run nothing")
    return parser.parse_args()


@contextmanager
def _snapshot() -> Iterator[None]:
    with tempfile.TemporaryDirectory(prefix="mutants-") as folder:
        copy = Path(folder).resolve()
        for name in ("calc", "tests", "tools", "sismoweb", "templates", "static", "docs"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        sys.path[:] = [str(copy), *(entry for entry in sys.path if Path(entry).resolve() != ROOT)]
        tools.__path__[:] = [str(copy / "tools")]
        sys.dont_write_bytecode = False
        with chdir(copy):
            yield


def _files(wanted: Sequence[Path]) -> list[str]:
    found = sorted(path for package in PACKAGES for path in Path(package).rglob("*") if path.suffix in (".py", ".toml"))
    for path in wanted:
        if not any((ROOT / file).is_relative_to(path) for file in found):
            sys.exit(f"{path} has no file of {', '.join(PACKAGES)}")
    return [str(file) for file in found if any((ROOT / file).is_relative_to(path) for path in wanted)]


def _work(job: tuple[list[Mutant], bool]) -> dict[str, bool]:
    batch, thorough = job
    return {mutant.key: killed for mutant, killed in zip(batch, run_batch(_shared[0], batch, thorough), strict=True)}


def _run(mutants: Sequence[Mutant], workers: int, thorough: bool) -> Iterator[dict[str, bool]]:
    forking = multiprocessing.get_context("fork")
    with forking.Pool(1) as pool:
        _shared.append(pool.apply(take_survey))
    preload(_shared[0].modules, without=[module_name(package) for package in PACKAGES])
    import_module("calc.hazard.table").municipalities()
    by_file = [list(group) for _, group in groupby(mutants, lambda mutant: mutant.path)]
    jobs = [(group[at : at + _BATCH], thorough) for group in by_file for at in range(0, len(group), _BATCH)]
    with forking.Pool(workers, maxtasksperchild=1) as pool:
        yield from pool.imap_unordered(_work, jobs)


def _report(mutants: Sequence[Mutant], killed: dict[str, bool]) -> bool:
    for mutant in mutants:
        if not killed[mutant.key]:
            print(f"{mutant.path}:{mutant.line}: {mutant.change}")
    rows = [(path, list(group)) for path, group in groupby(mutants, lambda mutant: mutant.path)]
    print()
    for name, group in (*rows, ("Total", mutants)):
        count = sum(killed[mutant.key] for mutant in group)
        print(f"{name:36}{count:5} of {len(group):4}{100 * count / len(group):7.1f} %")
    return 100 * count >= LEAST_PERCENT * len(mutants)


def main() -> int:
    options, start = _options(), time.monotonic()
    wanted, record = [Path(path).resolve() for path in options.paths], ROOT / "build" / "mutants.json"
    killed: dict[str, bool] = json.loads(record.read_text(encoding="utf-8")) if record.exists() else {}
    with _snapshot():
        mutants = [mutant for file in _files(wanted) for mutant in mutants_of(file)]
        if options.survivors:
            mutants = [mutant for mutant in mutants if mutant.key in killed]
        if options.sample and options.sample < len(mutants):
            drawn = random.Random(options.seed).sample(range(len(mutants)), options.sample)
            mutants = [mutants[at] for at in sorted(drawn)]
        if not mutants:
            sys.exit("No earlier run has these files." if options.survivors else "These files have no mutants.")
        due = [mutant for mutant in mutants if not (options.survivors and killed[mutant.key])]
        if options.list:
            print(*(f"{mutant.path}:{mutant.line}: {mutant.change}" for mutant in due), sep="\n")
            return 0
        record.parent.mkdir(exist_ok=True)
        done = 0
        for verdicts in _run(due, options.workers, options.thorough):
            killed |= verdicts
            done += len(verdicts)
            record.write_text(json.dumps(killed, ensure_ascii=False, indent=0), encoding="utf-8")
            print(f"{done} of {len(due)} mutants in {time.monotonic() - start:.0f} s", file=sys.stderr)
    return 0 if _report(mutants, killed) else 1
