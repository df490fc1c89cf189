"""Storeys, frames and walls become stiffness and mass. Units: kN, m, t."""
