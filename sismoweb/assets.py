"""Where templates and static files are: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
IN_CHECKOUT = not (_PACKAGE / "static").is_dir()
ROOT = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE
STATIC = ROOT / "static"
TEMPLATES = ROOT / "templates"
FONTS = STATIC / "fonts"
