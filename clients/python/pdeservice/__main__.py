"""Runs the command line, as `python -m pdeservice`."""

import sys

from .cli import main

sys.exit(main())
