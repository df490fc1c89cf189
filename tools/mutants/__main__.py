import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tools.mutants.command import main

sys.exit(main())
