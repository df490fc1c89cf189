"""Every mutant of a file, as an edit of its text."""

import ast
import copy
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast

from tools.mutants.exclusions import excluded
from tools.mutants.operators import OPERATORS, Node, nudged

# Start, end and the text that replaces them.
Edit = tuple[int, int, str]

# «T = 0.09*n», or a piece that is joined to one, such as «*(1 + k)».
_EQUATION = re.compile(r"""f?["'](?:[^\W\d]\w* = |(?= ?[*/+-]))(.+)["']""")
_TOML_VALUE = re.compile(r'''"""[\s\S]*?"""|"(?:\\.|[^"\\])*"|#.*|(?<![\w.])(\d[\d_.]*|true|false)\b(?! *=)''')
_CONTEXT = 30


@dataclass(frozen=True)
class Mutant:
    """`key` outlives edits to other lines. `statement` holds the lines that run when the mutated code does."""

    path: str
    line: int
    statement: range
    edit: Edit
    change: str
    key: str

    def applied(self, source: str) -> str:
        start, end, text = self.edit
        return source[:start] + text + source[end:]


def _parsed(source: str) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except SyntaxError:
        return None


def _shared(one: str, other: str) -> int:
    size = min(len(one), len(other))
    return next((at for at in range(size) if one[at] != other[at]), size)


def _smallest(start: int, before: str, after: str) -> Edit:
    head = _shared(before, after)
    tail = _shared(before[head:][::-1], after[head:][::-1])
    return start + head, start + len(before) - tail, after[head : len(after) - tail]


def _equation_edits(node: Node, start: int) -> Iterator[Edit]:
    match = _EQUATION.fullmatch(node.get_code(include_prefix=False))
    if not match or excluded(node.parent if node.type == "fstring" else node):
        return
    # A name stands before a piece, and in place of each field of an f-string.
    lead = "x" if match[1].lstrip()[0] in "*/+-" and " = " not in match[0] else ""
    expression = lead + re.sub(r"\{.*?\}", lambda field: "x" * len(field[0]), match[1])
    if _parsed(expression) and not re.search(r"\d,\d", expression):
        shift = start + match.start(1) - len(lead)
        yield from ((shift + first, shift + last, text) for first, last, text in _python_edits(expression))


def _python_edits(source: str) -> Iterator[Edit]:
    line_starts = [0, *accumulate(len(line) + 1 for line in source.split("\n"))]
    for node in ast_nodes(get_ast(source)):
        start = line_starts[node.start_pos[0] - 1] + node.start_pos[1]
        if node.type in ("string", "fstring"):
            yield from _equation_edits(node, start)
        for operator in OPERATORS:
            for index, _ in enumerate(operator.mutation_positions(node)):
                if not excluded(node):
                    # Operators change the node in place, so they get a copy that hangs from the same parent.
                    changed = operator.mutate(copy.deepcopy(node, {id(node.parent): node.parent}), index)
                    yield _smallest(start - len(node.get_first_leaf().prefix), node.get_code(), changed.get_code())


def _toml_edits(source: str) -> Iterator[Edit]:
    for match in _TOML_VALUE.finditer(source):
        if match[1]:
            yield *match.span(), {"true": "false", "false": "true"}.get(match[1]) or nudged(match[1])


def _statements(tree: ast.Module) -> dict[int, range]:
    """By line, its innermost statement; of an `if`, a loop or a `def`, only the heading."""
    found: dict[int, range] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.stmt):
            body = getattr(node, "body", None)
            end = body[0].lineno if body else (node.end_lineno or node.lineno) + 1
            lines = range(node.lineno, max(end, node.lineno + 1))
            found |= dict.fromkeys(lines, lines)
    return found


def mutants_of(path: str) -> list[Mutant]:
    source, python = Path(path).read_text(encoding="utf-8"), path.endswith(".py")
    statements = _statements(ast.parse(source)) if python else {}
    found, seen = [], Counter[str]()
    for start, end, text in sorted(set(_python_edits(source) if python else _toml_edits(source))):
        # A syntax error, such as `not a := b`, would count as a kill.
        if python and not _parsed(source[:start] + text + source[end:]):
            continue
        line = source.count("\n", 0, start) + 1
        left, right = source[:start].rpartition("\n")[2], source[end:].partition("\n")[0]
        before, after = (
            " ".join(f"{left[-_CONTEXT:]}{middle}{right[:_CONTEXT]}".split()) for middle in (source[start:end], text)
        )
        seen[change := f"{before}  →  {after}"] += 1
        statement = statements.get(line, range(line, line + 1))
        found.append(Mutant(path, line, statement, (start, end, text), change, f"{path}: {change} #{seen[change]}"))
    return found
