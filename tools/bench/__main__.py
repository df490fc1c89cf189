import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tools.bench.measures import main

main()
