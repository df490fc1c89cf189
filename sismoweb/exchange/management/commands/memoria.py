from argparse import ArgumentParser
from typing import Any

from calc.analysis import analyse_project
from sismoweb.exchange.formats import FORMATS
from sismoweb.exchange.management.files import FileCommand, opened
from sismoweb.exchange.project_files import open_project
from sismoweb.memoria.document import Letterhead


class Command(FileCommand):
    help = "Calcula un archivo de proyecto y escribe su memoria."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="archivo de proyecto, o un PDF de Sismoweb")
        parser.add_argument(
            "--format", choices=list(FORMATS), help="por defecto, el de la extensión de --output, o json"
        )
        parser.add_argument("--output", help="por defecto, la salida estándar")

    def run(self, **options: Any) -> bytes:
        with opened(options["file"]) as file:
            results = analyse_project(open_project(file))
        name = options["format"] or (options["output"] or "").rpartition(".")[2].lower()
        return FORMATS.get(name, FORMATS["json"]).render(results, Letterhead(), None)
