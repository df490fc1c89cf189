"""Mathematics as Word's own, editable equations."""

from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from sismoweb.memoria.notation import Fraction, Math, Power, Root, Symbol

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def _run(text: str, upright: bool = True) -> str:
    """Upright pieces are marked as plain text, or a decimal comma would be spaced like a list's."""
    style = "<m:rPr><m:nor/></m:rPr>" if upright else ""
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _xml(math: Math) -> str:
    pieces = []
    for node in math:
        match node:
            case Symbol(subscript=""):
                pieces.append(_run(node.name, upright=False))
            case Symbol():
                pieces.append(
                    f"<m:sSub><m:e>{_run(node.name, upright=False)}</m:e><m:sub>{_run(node.subscript)}</m:sub></m:sSub>"
                )
            case Fraction():
                pieces.append(f"<m:f><m:num>{_xml(node.top)}</m:num><m:den>{_xml(node.bottom)}</m:den></m:f>")
            case Power():
                pieces.append(f"<m:sSup><m:e>{_xml(node.base)}</m:e><m:sup>{_xml(node.exponent)}</m:sup></m:sSup>")
            case Root():
                degree = (
                    f"<m:deg>{_run(node.degree)}</m:deg>"
                    if node.degree
                    else '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
                )
                pieces.append(f"<m:rad>{degree}<m:e>{_xml(node.radicand)}</m:e></m:rad>")
            case _:
                pieces.append(_run(node))
    return "".join(pieces)


def equation(math: Math) -> Any:
    return parse_xml(f"<m:oMath {nsdecls('m', 'w')}>{_xml(math)}</m:oMath>")
