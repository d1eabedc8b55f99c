"""An SMT solver whose every answer comes with a certificate.

`solve` takes a whole problem, and `check` verifies its certificate. `Solver` is incremental, and
its terms have the names and operators of z3's.
"""

# Type checkers take this for true, and `typing` is slow to load.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from ._api import *
    from ._api import __version__ as __version__
else:

    def _load() -> dict[str, object]:
        """Only on demand, because each process of `warrant-batch` imports this and needs none."""
        import importlib

        api = importlib.import_module("._api", __name__)
        public = {name: it for name, it in vars(api).items() if not name.startswith("_")}
        globals().update(public, __all__=list(public), __version__=api.__version__)
        return globals()

    def __getattr__(name: str) -> object:
        # Python asks for a submodule here before it imports one.
        is_module = name in ("batch", "pysmt") or (name[:1] == "_" and name[:2] != "__")
        if is_module or name not in _load():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return list(_load())
