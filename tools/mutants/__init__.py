"""Mutation testing of the calculation: `make mutants`. See docs/mutants.md."""
