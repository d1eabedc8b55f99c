"""The build backend for the root of the repository: maturin, run in python/."""

import os
from pathlib import Path

from maturin import *

# A frontend loads this anew for each hook, in a process of its own.
os.chdir(Path(__file__).resolve().parents[1])
