"""An SMT solver whose every answer comes with a certificate.

`solve` takes a whole problem, and `check` verifies its certificate. `Solver` is incremental, and
its terms have the names and operators of z3's.
"""

from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _native
from ._check import Report as Report
from ._check import check as check
from ._errors import *
from ._evaluator import simplify as simplify
from ._ieee import FloatValue as FloatValue
from ._model import FuncEntry as FuncEntry
from ._model import FuncInterp as FuncInterp
from ._model import ModelRef as ModelRef
from ._options import set_param as set_param
from ._solve import *
from ._solver import *
from ._terms.arithmetic import *
from ._terms.arrays import *
from ._terms.binders import *
from ._terms.bit_vectors import *
from ._terms.boolean import *
from ._terms.core import *
from ._terms.datatypes import *
from ._terms.float_operators import *
from ._terms.floats import *
from ._terms.predicates import *
from ._terms.walk import *
from ._values import *

__version__ = _native.VERSION

set_option = set_param

if not _TYPE_CHECKING:
    # So that `import *` does not bring the modules `batch` and `pysmt` once they are loaded.
    __all__ = [name for name in globals() if not name.startswith("_")]
