"""What the wheel puts into an environment."""

import json
import subprocess
import sys
import sysconfig
from pathlib import Path

import warrant_smt as w

SCRIPTS = Path(sysconfig.get_path("scripts"))
ROOT = Path(__file__).parents[3]


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_the_commands_are_the_programs_themselves():
    for name in ("solve", "check", "prf"):
        assert not (SCRIPTS / name).read_bytes().startswith(b"#!")
        assert w.__version__ in output(SCRIPTS / name, "--version")


def test_the_commands_and_the_library_write_the_same_certificate(tmp_path):
    script, certificate = ROOT / "examples/schedule.smt2", tmp_path / "schedule.prf"
    replies = output(SCRIPTS / "solve", script, "--proof", certificate, "--label", "plan")
    result = w.solve(script, label="plan")
    assert (result.replies, result.certificate) == (replies, certificate.read_bytes())
    report = json.loads(output(SCRIPTS / "check", "--json", certificate))
    assert [it["verdict"] for it in report["queries"]] == w.check(certificate).verdicts


def test_importing_loads_no_other_package():
    def loaded(statement):
        program = f"import sys; old = set(sys.modules); {statement}; print(*set(sys.modules) - old)"
        return output(sys.executable, "-c", program).split()

    assert loaded("import warrant_smt") == ["warrant_smt"]
    packages = {name.partition(".")[0] for name in loaded("from warrant_smt import *")}
    assert packages - sys.stdlib_module_names == {"warrant_smt"}


def test_the_example():
    lines = output(sys.executable, ROOT / "examples/python/midpoint.py").splitlines()
    assert [line.split()[-1] for line in lines] == ["sat", "unsat"]


def test_the_manuals_examples(tmp_path):
    blocks = (ROOT / "docs/python.md").read_text().split("```python\n")[1:]
    assert blocks
    for block in blocks:
        subprocess.run([sys.executable, "-c", block.partition("```")[0]], check=True, cwd=tmp_path)
