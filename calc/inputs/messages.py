"""Validation of any input, with pydantic's errors put into Spanish."""

import difflib
import json
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calc.findings import Fault, InputError
from calc.inputs.base import Input, Spec, is_input, spec_at, specs
from calc.numbers import exact

MAX_FAULTS = 200

Model = TypeVar("Model", bound=Input)

_BOUNDS = {
    "greater_than": ("gt", "debe ser mayor que"),
    "greater_than_equal": ("ge", "no puede ser menor que"),
    "less_than": ("lt", "debe ser menor que"),
    "less_than_equal": ("le", "no puede pasar de"),
}
_TYPES = {
    "float_type": "debe ser un número, sin comillas",
    "finite_number": "debe ser un número finito",
    "int_type": "debe ser un número entero",
    "bool_type": "debe ser true o false",
    "string_type": "debe ser un texto, entre comillas",
    "tuple_type": "debe ser una lista, entre corchetes",
    "model_type": "debe ser un objeto, entre llaves",
}


def validate(model: type[Model], data: Any) -> Model:
    """The one check that forms, files and the command line share. Raises InputError."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MAX_FAULTS]
        raise InputError(_fault(model, detail) for detail in details) from None


def _shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "un objeto" if isinstance(value, dict) else "una lista"
    text = exact(value) if isinstance(value, float) and 1e-9 < abs(value) < 1e15 else None
    text = text or json.dumps(value, ensure_ascii=False, default=str).removesuffix(".0")
    return text if len(text) <= 40 else text[:40] + "…"


def _unknown_key(model: type[Input], detail: ErrorDetails) -> str:
    *parents, key = detail["loc"]
    parent = spec_at(model, tuple(parents))
    owner = parent.kind if parent and is_input(parent.kind) else model
    close = difflib.get_close_matches(str(key)[:60], specs(owner), n=1)
    return f"La clave «{str(key)[:60]}» no existe en el formato." + (f" ¿Es «{close[0]}»?" if close else "")


def _cause(detail: ErrorDetails, spec: Spec | None) -> str:
    kind, context, given = detail["type"], detail.get("ctx", {}), _shown(detail["input"])
    if kind in _BOUNDS:
        name, words = _BOUNDS[kind]
        limit = f"{exact(context[name])} {spec.unit if spec else ''}".strip()
        return f"{words} {limit}, y se ha escrito {given}. {spec.slip if spec else ''}".strip()
    if kind in ("enum", "literal_error"):
        return f"debe ser {context['expected'].replace(' or ', ' o ')}, y se ha escrito {given}."
    if kind in _TYPES:
        return f"{_TYPES[kind]}, y se ha escrito {given}."
    if kind in ("too_long", "string_too_long"):
        noun = "caracteres" if isinstance(detail["input"], str) else "elementos"
        return f"admite {context['max_length']} {noun} como máximo."
    if kind in ("too_short", "string_too_short"):
        return "no puede quedar vacío." if context["min_length"] == 1 else f"necesita {context['min_length']} valores."
    if kind == "missing":
        return "falta este dato."
    if kind == "value_error":
        return f"{context['error']}."
    return f"el valor {given} no es válido."


def _fault(model: type[Input], detail: ErrorDetails) -> Fault:
    path = tuple(step[:60] if isinstance(step, str) else step for step in detail["loc"])
    if detail["type"] == "extra_forbidden":
        return Fault(path, _unknown_key(model, detail))
    spec = spec_at(model, path)
    return Fault(path, f"{spec.label if spec else 'Archivo'}: {_cause(detail, spec)}")
