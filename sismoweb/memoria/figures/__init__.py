"""Lean SVG, with presentation attributes only: page CSS does not reach inline SVG in WeasyPrint."""
