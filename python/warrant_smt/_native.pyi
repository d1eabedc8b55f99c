from typing import Any, TypeAlias, final

from typing_extensions import Self

__all__ = ["VERSION", "Dialogue", "check", "check_options", "run_script"]

_Options: TypeAlias = list[tuple[str, str]]
_Counters: TypeAlias = list[tuple[str, int]]
# The answer, the reason for `unknown`, and the core.
_Finding: TypeAlias = tuple[str, str | None, list[str]]
# The name, the sorts of parameters and result, the entries, and the default. Numbers index parts.
_Function: TypeAlias = tuple[str, list[str], str, list[tuple[list[int], int]], int]
# The parts, the symbols, the open cases, the values that were asked for, and the sizes of sorts.
_Model: TypeAlias = tuple[
    list[Any], list[_Function], list[_Function], list[int], list[tuple[str, int]]
]

VERSION: str

@final
class Dialogue:
    def __new__(cls, options: _Options, certify: bool, label: str | None) -> Self: ...
    def run(self, commands: list[str], options: _Options) -> _Finding | None: ...
    def model(self) -> _Model: ...
    def value(self, term: str) -> _Model: ...
    def statistics(self) -> _Counters: ...
    def certificate(self) -> bytes: ...
    def interrupt(self) -> None: ...
    def resume(self) -> None: ...
    def runs(self) -> int | None: ...

def check(certificate: bytes, problem: bytes | None, expect: str | None) -> dict[str, Any]: ...
def check_options(options: _Options) -> None: ...
def run_script(
    script: bytes,
    path: str,
    name: str | None,
    label: str | None,
    options: _Options,
    timeout: float | None,
) -> tuple[list[_Finding], _Model | None, str, bytes, _Counters]: ...
