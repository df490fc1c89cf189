"""Starts the server that the arguments name, and goes from first visit to a PDF."""

import sys
from collections.abc import Sequence

from tools.servers import ROOT, running


def try_server(command: Sequence[str], **variables: str) -> None:
    with running(command, **variables) as server:
        client = server.administrator()
        project = client.import_project((ROOT / "sismoweb/projects/examples/3-madrid.json").read_bytes())
        assert "no es de aplicación" in client.get(client.building_paths(project)[0]).text
        assert client.get("/static/js/editor.js").status == 200
        assert client.get(f"{project}memoria.pdf").body.startswith(b"%PDF-")


if __name__ == "__main__":
    try_server(sys.argv[1:])
