"""The faults that are planted: a few of cosmic-ray's operators, and three of ours on its interface."""

from collections.abc import Iterator
from typing import Any

import parso
from cosmic_ray.operators.operator import Operator
from cosmic_ray.operators.provider import OperatorProvider

Node = Any
Span = tuple[tuple[int, int], tuple[int, int]]

_BINARY = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "FloorDiv_Mul", "Mod_Mul", "Pow_Mul", "BitAnd_BitOr")
_COMPARISONS = ("Lt_LtE", "LtE_Lt", "Gt_GtE", "GtE_Gt", "Eq_NotEq", "NotEq_Eq")
_BORROWED = (
    *(f"ReplaceBinaryOperator_{pair}" for pair in _BINARY),
    *(f"ReplaceComparisonOperator_{pair}" for pair in _COMPARISONS),
    "ReplaceUnaryOperator_Delete_USub",
    "ReplaceUnaryOperator_Delete_Not",
    "ReplaceAndWithOr",
    "ReplaceOrWithAnd",
    "ReplaceTrueWithFalse",
    "ReplaceFalseWithTrue",
    "AddNot",
)
_OPPOSITES = {"min": "max", "minimum": "maximum", "argmin": "argmax", "any": "all", "floor": "ceil"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}


def nudged(literal: str) -> str:
    """cosmic-ray adds one, but a limit of 0.10 turned into 1.10 fails tests that 0.11 would pass."""
    try:
        whole = int(literal, 0)
    except ValueError:
        return repr(float(f"{1.1 * float(literal) or 0.1:.6g}"))
    return str(whole + max(1, whole // 10))


class _Simple(Operator):
    def fits(self, node: Node) -> bool:
        raise NotImplementedError

    def mutation_positions(self, node: Node) -> Iterator[Span]:
        if self.fits(node):
            yield node.start_pos, node.end_pos

    @classmethod
    def examples(cls) -> tuple[()]:
        return ()


class NudgeNumber(_Simple):
    def fits(self, node: Node) -> bool:
        return node.type == "number" and not node.value.endswith("j")

    def mutate(self, node: Node, index: int) -> Node:
        node.value = nudged(node.value)
        return node


class OppositeFunction(_Simple):
    def fits(self, node: Node) -> bool:
        return node.type == "name" and node.value in _OPPOSITES and node.get_next_leaf().value in ("(", ".")

    def mutate(self, node: Node, index: int) -> Node:
        node.value = _OPPOSITES[node.value]
        return node


class FirstItemOnly(_Simple):
    """One corner, one direction or one storey, where all were due."""

    def fits(self, node: Node) -> bool:
        loop = node.parent
        return loop is not None and loop.type in ("for_stmt", "sync_comp_for") and loop.children[3] is node

    def mutate(self, node: Node, index: int) -> Node:
        return parso.parse(f"{node.get_first_leaf().prefix}[*({node.get_code(include_prefix=False)})][:1]")


OPERATORS: tuple[Operator, ...] = (
    *(OperatorProvider()[name]() for name in _BORROWED),
    NudgeNumber(),
    OppositeFunction(),
    FirstItemOnly(),
)
