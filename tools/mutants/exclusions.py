"""Code that cannot change a number or a verdict. It is told by syntax alone; docs/mutants.md states the rule."""

import re

from tools.mutants.operators import Node

_SILENT_NODES = {"assert_stmt", "decorator", "fstring", "import_from"}
_PROSE_CALLS = {"Rule", "rule", "_rule", "Fault", "refusal", "brief", "fixed", "beside", "as_given", "listing"}
# Label, unit and print decimals, by position.
_PRINTED_ARGUMENTS = {"formula": (0, 3, 4), "step": (0, 2, 3), "Criterion": (3,), "Condition": (0, 3), "Notice": (1,)}
_SILENT_KEYWORDS = {"strict", "check_finite", "overwrite_b", "decimals", "why", "advice"}
_SILENT_NAMES = re.compile(r"text|message|advice|label|hint|where|.*\.writeable")
_PROSE = re.compile(r"""f?(["'])(|[^=]* [^=]*)\1""")


def _code(node: Node) -> str:
    return node.get_code(include_prefix=False)


def _is_printed_argument(node: Node) -> bool:
    listed = node.parent.type == "arglist"
    trailer = node.parent.parent if listed else node.parent
    if node.type == "arglist" or trailer.type != "trailer" or trailer.children[0] != "(":
        return False
    called = trailer.get_previous_leaf().value
    if node.type == "argument" and node.children[1] == "=":
        return called in _PROSE_CALLS or node.children[0].value in _SILENT_KEYWORDS
    position = [child is node for child in node.parent.children].index(True) // 2 if listed else 0
    return called in _PROSE_CALLS or position in _PRINTED_ARGUMENTS.get(called, ())


def _is_annotation(node: Node) -> bool:
    before = node.get_previous_sibling()
    return before == "->" or (before == ":" and node.parent.type in ("tfpdef", "annassign"))


def _joins_text(node: Node) -> bool:
    if node.type != "operator" or node.parent.type not in ("arith_expr", "term"):
        return False
    return any(side.type in ("string", "fstring") for side in (node.get_previous_sibling(), node.get_next_sibling()))


def _is_silent(node: Node) -> bool:
    # cosmic-ray takes the stars of `def f(*, a)` and `{**a}` for arithmetic.
    if node.type == "operator" and node.parent.type in ("parameters", "dictorsetmaker"):
        return True
    if node.type == "expr_stmt":
        return bool(_SILENT_NAMES.fullmatch(_code(node.children[0])))
    if node.type == "test" and all(_PROSE.fullmatch(_code(branch)) for branch in node.children[::4]):
        return True
    return node.type in _SILENT_NODES or _is_annotation(node) or _joins_text(node) or _is_printed_argument(node)


def excluded(node: Node) -> bool:
    while node.parent is not None:
        if _is_silent(node):
            return True
        node = node.parent
    return False
