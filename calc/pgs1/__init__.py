"""PGS-1 (1968; Decreto 106/1969). Repealed: it tells what a construction was designed for, and justifies none."""

from functools import partial

from calc.rules import Rule

rule = partial(Rule, "PGS-1")

G_CM_S2 = 980.0
