"""The code that makes the first administrator. Only someone at the server's console can read it."""

from django.utils.crypto import salted_hmac

from sismoweb.accounts.models import User


def is_pending() -> bool:
    return not User.objects.exists()


def setup_code() -> str:
    """Derived from the secret key, so every node agrees on it and nothing is stored."""
    return salted_hmac("sismoweb.first_run", "", algorithm="sha256").hexdigest()[:20]
