"""Calls `check` and `vcheck`. Only what they print makes a script verified."""

import hashlib
import json
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from .outcome import Outcome, Status
from .workspace import PATIENCE, Workspace


def check(
    workspace: Workspace, certificate: str, script: bytes, on_slow: Callable[[], None] | None = None
) -> Outcome:
    arguments = [certificate, "--json", *workspace.settings.memory_arguments]
    seconds = workspace.settings.check_timeout
    end = workspace.run("check", arguments, seconds=seconds, on_slow=on_slow)
    reports = _reports(end.lines)
    if len(reports) != 1:
        return Outcome(
            Status.UNKNOWN if end.status is None else Status.ERROR, end.complaint("check")
        )
    return _judge(reports[0], script)


def check_together(workspace: Workspace, scripts: Mapping[str, bytes]) -> dict[str, Outcome]:
    """Checks each certificate against its script, all in one short process.

    Starting `check` costs more than checking a small certificate. Those that meet a limit, which
    may be another's fault, are left out of the result.
    """
    seconds = min(PATIENCE, workspace.settings.check_timeout or PATIENCE)
    limits = [f"--timeout={seconds:.9f}", *workspace.settings.memory_arguments]
    reports = _reports(workspace.run("check", [*scripts, "--json", *limits]).lines)
    if len(reports) != len(scripts):
        return {}
    return {
        certificate: _judge(report, script)
        for (certificate, script), report in zip(scripts.items(), reports, strict=True)
        if not report.get("reason", "").endswith("limit was reached")
    }


def _reports(lines: list[str]) -> list[dict[str, Any]]:
    try:
        return [json.loads(line) for line in lines if line.startswith("{")]
    except json.JSONDecodeError:
        return []


def _judge(report: dict[str, Any], script: bytes) -> Outcome:
    reason = report.get("reason", "")
    match report["status"]:
        case "verified" if report["script_sha256"] == hashlib.sha256(script).hexdigest():
            verdicts = tuple(query["verdict"] for query in report["queries"])
            return Outcome(Status.VERIFIED, verdicts=verdicts)
        case "verified":
            return Outcome(Status.REJECTED, "the certificate is for another script")
        case "rejected":
            return Outcome(Status.REJECTED, reason.removeprefix("rejected: "))
        case "incomplete" if report.get("queries") != []:
            return Outcome(Status.UNKNOWN, reason)
        case _:
            return Outcome(Status.ERROR, reason)


def vcheck(
    workspace: Workspace,
    certificate: str,
    script: bytes,
    outcome: Outcome,
    on_slow: Callable[[], None] | None = None,
) -> Outcome:
    """Has the second checker, if there is one, confirm what `check` has verified."""
    program = workspace.settings.vcheck
    if program is None or outcome.status is not Status.VERIFIED:
        return outcome
    arguments = [certificate, "--problem", workspace.write("problem", script)]
    end = workspace.run(
        program, arguments, seconds=workspace.settings.check_timeout, on_slow=on_slow
    )
    verdicts = [line for line in end.lines if line.startswith("verified ")]
    # The name of the scratch file would mean nothing to the user.
    opening = f"vcheck: {os.path.basename(certificate)}: "
    others = (line for line in end.lines if not line.startswith(("verified ", "sha256 ")))
    remarks = [line.removeprefix(opening) for line in others]
    complaint = replace(end, lines=remarks).complaint("vcheck")
    if end.status == 0:
        if verdicts == [f"verified {verdict}" for verdict in outcome.verdicts]:
            return outcome
        return Outcome(Status.VCHECK_REJECTED, "its verdicts are not those of check")
    if end.status == 1:
        return Outcome(Status.VCHECK_REJECTED, complaint.removeprefix("rejected: "))
    gaps = [line for line in remarks if "not covered" in line]
    if end.status == 3 and gaps:
        return replace(
            outcome, status=Status.NOT_COVERED, reason=gaps[0].removeprefix("not covered: ")
        )
    return replace(outcome, status=Status.VCHECK_FAILED, reason=complaint)


def with_certificate(outcome: Outcome, certificate: str) -> Outcome:
    """Adds the bytes of a new certificate, if the coordinator will store them."""
    if outcome.status in (Status.UNKNOWN, Status.ERROR):
        return outcome
    with open(certificate, "rb") as file:
        return replace(outcome, certificate=file.read())
