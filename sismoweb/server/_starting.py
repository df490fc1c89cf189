"""What `serve` needs of the machine. Each refusal is one line that says what to do."""

import errno
import getpass
import os
import socket
import tempfile
from contextlib import suppress
from ipaddress import ip_address
from pathlib import Path

import ifaddr
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import InterfaceError, OperationalError, connection

from sismoweb._outages import data_folder, outage

_MIGRATION_LOCK = 0x5153_4D4F
# Adapters that only containers and virtual machines reach.
_INNER = ("docker", "br-", "veth", "virbr")
_CAUSES: dict[int | None, str] = {
    errno.EEXIST: "es un archivo",
    errno.ENOTDIR: "su ruta pasa por un archivo",
    errno.EROFS: "el disco es de solo lectura",
    errno.ENOSPC: "el disco está lleno",
}


def refusal(message: str) -> CommandError:
    return CommandError(message, returncode=2)


def check_folder(folder: Path, what: str, variable: str, *files: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        for path in filter(Path.exists, files):
            path.open("rb" if path.name == "secret_key" else "r+b").close()
    except OSError as error:
        if not isinstance(error, PermissionError):
            cause = _CAUSES.get(error.errno, error.strerror)
            raise refusal(f"No se puede usar {what}, «{folder}»: {cause}. Elija otra con {variable}.") from None
        user = str(os.getuid())
        with suppress(KeyError, OSError):
            user = getpass.getuser()
        mend = f"Désela con «sudo install -d {folder} && sudo chown -R {user} {folder}», o elija otra con {variable}."
        raise refusal(f"El usuario {user} no puede escribir en {what}, «{folder}». {mend}") from None


def check_data() -> None:
    if connection.vendor == "sqlite":
        database = connection.settings_dict["NAME"]
        files = (Path(f"{database}{ending}") for ending in ("", "-wal", "-shm"))
        check_folder(data_folder(), "la carpeta de datos", "SISMOWEB_DATA_DIR", *files)
    if not os.environ.get("SISMOWEB_SECRET_KEY"):
        check_folder(settings.DATA_DIR, "la carpeta de datos", "SISMOWEB_DATA_DIR", settings.DATA_DIR / "secret_key")


def migrate() -> None:
    """Nodes that start together take turns. The lock ends with the connection."""
    try:
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        call_command("migrate", verbosity=0, interactive=False)
    except (OperationalError, InterfaceError) as error:
        if not (cause := outage(error)):
            raise
        advice = " Revise DATABASE_URL." * (connection.vendor != "sqlite")
        raise refusal(f"{cause} ({str(error).splitlines()[0]}).{advice}") from None


def listen(bind: str, *, share: bool) -> socket.socket:
    """`bind` is a port, host:port, unix:path or fd://number. Sharing opens a loopback address to every network."""
    from gunicorn.util import parse_address

    try:
        address = parse_address(f"127.0.0.1:{bind}" if bind.isdecimal() else bind)
        if isinstance(address, int):
            return socket.socket(fileno=address)
        if isinstance(address, str):
            if Path(address).is_socket():
                Path(address).unlink()
            listener = socket.create_server(address, family=socket.AF_UNIX)
            Path(address).chmod(0o666)
            return listener
        host = "0.0.0.0" if share and address[0] in ("127.0.0.1", "localhost", "::1") else address[0]
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, address[1]), family=family, dualstack_ipv6=host == "::")
    except (OSError, RuntimeError, OverflowError, ValueError) as error:
        causes = {
            errno.EADDRINUSE: "otro programa ya usa ese puerto (¿otro Sismoweb?)",
            errno.EACCES: "este usuario no puede abrir ese puerto",
            errno.EADDRNOTAVAIL: "esa dirección no es de esta máquina",
        }
        cause = causes.get(getattr(error, "errno", 0), "no es una dirección válida")
        raise refusal(
            f"No se puede atender en «{bind}»: {cause}. Elija otra con --bind, como 127.0.0.1:8001."
        ) from None


def network_addresses() -> list[str]:
    """This machine's, as others on its networks would type them. Nothing is sent to find them."""
    adapters = (adapter for adapter in ifaddr.get_adapters() if not adapter.name.startswith(_INNER))
    found = (ip_address(ip.ip) for adapter in adapters for ip in adapter.ips if isinstance(ip.ip, str))
    return [str(address) for address in found if not (address.is_loopback or address.is_link_local)]


def machine_names() -> list[str]:
    name = socket.gethostname().lower()
    short = name.partition(".")[0]
    return list(dict.fromkeys([name, short, f"{short}.local"]))
