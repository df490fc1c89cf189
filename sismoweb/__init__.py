"""Sismoweb: the «Acciones sísmicas» section of a Spanish building project."""

__version__ = "0.1.0"
