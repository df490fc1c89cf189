"""Modes, their combination and time histories. This package knows no norm. Units: kN, m, t, s."""
