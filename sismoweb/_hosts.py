"""Host names and proxy addresses, as an administrator types them."""

from ipaddress import IPv4Network, IPv6Network, ip_network
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured


def _entries(text: str) -> list[str]:
    return text.replace(",", " ").replace(";", " ").lower().split()


def _host(entry: str) -> str:
    bare_ipv6 = entry.count(":") > 1 and not {"[", "/"} & set(entry)
    try:
        name = entry if bare_ipv6 else urlsplit(entry if "://" in entry else f"//{entry}").hostname
    except ValueError:
        name = None
    if not name:
        raise ImproperlyConfigured(f"SISMOWEB_ALLOWED_HOSTS: «{entry}» no es un nombre ni una dirección.")
    return f"[{name}]" if ":" in name else name.replace("*.", ".")


def allowed_hosts(text: str) -> list[str]:
    """Without the scheme, port or path that an address is copied with."""
    return list(map(_host, _entries(text)))


def trusted_origins(text: str) -> list[str]:
    """Those typed with a scheme, which a proxy may hide from us."""
    addresses = (urlsplit(entry) for entry in _entries(text) if "://" in entry)
    usual = {"http": ":80", "https": ":443"}
    return [f"{url.scheme}://{url.netloc.removesuffix(usual.get(url.scheme, ''))}" for url in addresses]


def proxies(text: str) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(entry, strict=False) for entry in _entries(text.replace("localhost", "127.0.0.1 ::1"))]
    except ValueError:
        raise ImproperlyConfigured(f"SISMOWEB_PROXY: «{text}» debe ser la dirección IP del proxy, o su red.") from None
