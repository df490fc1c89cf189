"""Sismoweb: the «Acciones sísmicas» section of a Spanish building project."""

__version__ = "0.2.0"
