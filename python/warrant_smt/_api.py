"""The public names, which the package loads when the first of them is used."""

from ._check import *
from ._errors import *
from ._evaluator import *
from ._ieee import *
from ._model import *
from ._native import VERSION as _VERSION
from ._options import *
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

__version__ = _VERSION
