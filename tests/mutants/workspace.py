"""Changed copies of the workspace."""
import os
import subprocess
from collections.abc import Callable
from pathlib import Path

PACKAGES = ["-p", "warrant-checker", "-p", "warrant-proof-format"]


def copy_workspace(copy: Path, change: Callable[[str, bytes], bytes]) -> None:
    """Leaves the files alone that stay the same, so that they are not built again."""
    paths = subprocess.check_output(["git", "ls-files", "-co", "--exclude-standard"], text=True).splitlines()
    for path in filter(os.path.isfile, paths):
        content, target = change(path, Path(path).read_bytes()), copy / path
        if not target.exists() or target.read_bytes() != content:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
    for stale in set(copy.glob("*/src/**/*.rs")) - {copy / path for path in paths if os.path.isfile(path)}:
        stale.unlink()
