"""The calculations. Nothing in this package imports Django."""
