#!/usr/bin/env python3
from sismoweb.cli import main

if __name__ == "__main__":
    main()
