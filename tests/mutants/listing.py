"""Lists the mutants of each function: those of `cargo mutants`, and further ones, marked with a `+`."""
from __future__ import annotations

import collections
import json
import re
import subprocess
import zlib
from dataclasses import dataclass, field
from pathlib import Path

from workspace import PACKAGES, copy_workspace

SWAPS = [("is_le", "is_lt"), ("is_ge", "is_gt"), ("min", "max"), ("all", "any")]
FURTHER = [
    (r"\bensure\(", "ensure(true || "),
    (r" <= ", " < "),
    (r" >= ", " > "),
    *((rf"(?<=\.){old}(?=\()", new) for pair in SWAPS for old, new in (pair, pair[::-1])),
    (r"\btrue\b", "false"),
    (r"\bfalse\b", "true"),
    # Exact numbers lack most operators, so that few mutants of their formulas compile.
    (r"(?<=::)(ONE|MINUS_ONE)\b", "ZERO"),
    (r"(?<=::)(ZERO|MINUS_ONE)\b", "ONE"),
    (r"(?<=[(\[ &])-(&[\w.]+)(?=[,;)\] ])", r"Clone::clone(\1)"),
    # A statement on a line of its own.
    (r"(?<=[;{}]\n) +(?! |let |ensure|const |use |[.)\]}]).*;(?=\n)", ""),
]


@dataclass
class Function:
    """`start` and `end` are those of its body, without the braces."""
    name: str
    key: str
    start: int
    end: int
    item: str | None  # If it returns `impl Iterator`, whose arms need one type.
    mutants: list[Mutant] = field(default_factory=list)

    def add(self, name: str, text: str, start: int, end: int, replacement: str) -> None:
        body = f"{text[self.start:start]}{replacement} {text[end:self.end]}"
        self.mutants.append(Mutant(name, self, len(self.mutants) + 1, body))


@dataclass
class Mutant:
    name: str
    function: Function
    arm: int
    body: str

    @property
    def key(self) -> str:
        return f"{self.function.key}-{zlib.crc32(self.body.encode()):08x}"


# By path, and then by key.
Files = dict[str, dict[str, Function]]


def offsets(text: str, span: dict[str, dict[str, int]]) -> list[int]:
    lines = text.splitlines(keepends=True)
    return [sum(map(len, lines[: span[end]["line"] - 1])) + span[end]["column"] - 1 for end in ("start", "end")]


def list_mutants(copy: Path) -> tuple[Files, list[str]]:
    """The functions of each file, and the names of the mutants that are in constants."""
    # `cargo mutants` skips a function that is called `new`.
    copy_workspace(copy, lambda _, content: content.replace(b"fn new(", b"fn NEW("))
    files: Files = collections.defaultdict(dict)
    constants: list[str] = []
    for listed in json.loads(subprocess.check_output(["cargo", "mutants", "--list", "--json", *PACKAGES], cwd=copy)):
        path, text = listed["file"], Path(listed["file"]).read_text()
        first, last = offsets(text, listed["function"]["span"]) if listed["function"] else (0, 0)
        signature = re.search(r"(?s)(const )?\bfn \w+.*?\{(?=\n)", text[first:last])
        if not signature or signature[1]:
            constants.append(listed["name"])
            continue
        name, item = listed["function"]["function_name"], re.search(r"-> impl (Iterator<.*>) \{", signature[0])
        key = f"F{zlib.crc32((path + name + text[first:last]).encode()):08x}"
        function = files[path].setdefault(key, Function(name, key, first + signature.end(), last - 1, item and item[1]))
        start, end = offsets(text, listed["span"])
        if listed["genre"] in ("MatchArm", "StructField") and text[end] == ",":
            end += 1
        mark = "+" if name.endswith("NEW") else ""
        function.add(mark + listed["name"], text, start, end, listed["replacement"])
    for path, functions in files.items():
        for function in functions.values():
            add_further_mutants(path, function)
    return files, constants


def add_further_mutants(path: str, function: Function) -> None:
    text = Path(path).read_text()
    code = re.sub(r'(?m)^ *//.*\n|(?<!\w)"[^"\n]*"', lambda prose: " " * len(prose[0]), text)
    for pattern, template in FURTHER:
        for found in re.compile(pattern).finditer(code, function.start - 1, function.end):
            lines, new = text[: found.start()].split("\n"), found.expand(template)
            change = f"replace {found[0].strip()} with {new.strip()}" if new else "delete statement"
            name = f"+{path}:{len(lines)}:{len(lines[-1]) + 1}: {change} in {function.name}"
            function.add(name, text, *found.span(), new)
