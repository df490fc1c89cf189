"""The real settings, with a throwaway data folder. TEST_DATABASE_URL picks PostgreSQL."""

import atexit
import os
import shutil
import tempfile

os.environ["SISMOWEB_DATA_DIR"] = tempfile.mkdtemp()
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ.pop("SISMOWEB_HTTPS", None)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
atexit.register(shutil.rmtree, os.environ["SISMOWEB_DATA_DIR"], ignore_errors=True)

from sismoweb.settings import *  # noqa: E402, F403

TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend", "QUEUES": []}}
