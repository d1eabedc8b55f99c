"""Finds the native programs on the machine that is to run them."""

import os
import shutil
import site
import socket
import sysconfig

from .outcome import BatchError


def find(name: str, folder: str | None) -> str:
    """The path of a program in `folder`, or else in this environment, or else on `PATH`.

    The environment comes first because `solve` and `check` are common names, and because a job
    scheduler often starts Python without activating it.
    """
    folders = [folder] if folder else [_scripts_folder(), *os.get_exec_path()]
    path = shutil.which(name, path=os.pathsep.join(folders))
    if path is not None:
        return os.path.abspath(path)
    where = "" if os.sep in name else f" in {folder or folders[0] + ' or on PATH'}"
    raise BatchError(f"{socket.gethostname()} has no program {name}{where}")


def _scripts_folder() -> str:
    if __file__.startswith(site.getusersitepackages() + os.sep):
        return sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user"))
    return sysconfig.get_path("scripts")
