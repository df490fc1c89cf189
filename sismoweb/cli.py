"""The `sismoweb` command, and manage.py."""

import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sismoweb.settings")
    # Our matrices are small, and workers are processes: BLAS threads would only fight for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        settings.INSTALLED_APPS  # noqa: B018  Loading them here gives one line, where Django would give a traceback.
    except ImproperlyConfigured as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    execute_from_command_line(sys.argv)
