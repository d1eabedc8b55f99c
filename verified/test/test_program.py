"""What the theorem does not speak of: the command line of `vcheck`, its limits, and that it accepts."""

import hashlib
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

VCHECK = Path(os.environ["VCHECK"]).resolve()
SOLVE = Path(os.environ["PROGRAMS"]).resolve() / "solve"
FROZEN = Path(__file__).parents[2] / "tests/tests/frozen"
BOTH = b"(declare-const x Int) (assert (> x 2)) (check-sat) (assert (< x 1)) (check-sat)"
DEPTH = 500_000


class Program(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def solve(self, script):
        (self.folder / "goal.smt2").write_bytes(script)
        subprocess.run(
            [SOLVE, "goal.smt2", "--proof", "goal.prf"], cwd=self.folder, check=True, capture_output=True
        )
        return (self.folder / "goal.prf").read_bytes()

    def vcheck(self, *arguments, given=b""):
        done = subprocess.run(
            [VCHECK, *arguments], cwd=self.folder, input=given, capture_output=True, check=False
        )
        return done.returncode, done.stdout.decode().splitlines(), done.stderr.decode()

    def test_prints_the_digest_and_a_verdict_for_each_query(self):
        # The lengths cross the borders of SHA-256's padding.
        for length in (119, 120, 127, 128, 183, 184):
            script = BOTH.ljust(length)
            lines = [f"sha256 {hashlib.sha256(script).hexdigest()}", "verified sat", "verified unsat"]
            self.assertEqual(self.vcheck("-", given=self.solve(script)), (0, lines, ""))

    def test_problem_and_expect_are_demands(self):
        self.solve(BOTH)
        (self.folder / "other.smt2").write_bytes(BOTH + b"\n")
        self.assertEqual(self.vcheck("goal.prf", "--problem=goal.smt2")[0], 0)
        for demand, reason in [
            (["--problem", "other.smt2"], "the script is not the file"),
            (["--expect", "unsat"], "query 1 is sat"),
            (["--expect", "sat"], "query 2 is unsat"),
        ]:
            status, lines, said = self.vcheck("goal.prf", *demand)
            self.assertEqual((status, lines), (1, []))
            self.assertIn(reason, said)

    def test_a_mistake_of_use_has_status_2(self):
        self.solve(BOTH)
        for arguments in [
            [],
            ["absent.prf"],
            ["."],
            ["goal.prf", "goal.prf"],
            ["goal.prf", "--expect"],
            ["goal.prf", "--expect", "true"],
            ["goal.prf", "--problem", "absent.smt2"],
            ["goal.prf", "--trust"],
        ]:
            self.assertEqual(self.vcheck(*arguments)[:2], (2, []), arguments)

    def test_a_certificate_that_stops_early_is_incomplete(self):
        certificate = self.solve(BOTH)
        for length in range(len(certificate)):
            status, lines, _ = self.vcheck("-", "--problem", "goal.smt2", given=certificate[:length])
            self.assertEqual(status, 3, length)
        self.assertEqual(lines[1:], ["verified sat", "verified unsat"])
        self.assertEqual(self.vcheck("-", given=certificate + b"\0")[:2], (1, []))

    def test_a_proof_of_another_script_is_rejected(self):
        forged = self.solve(BOTH).replace(b"(< x 1)", b"(< x 9)")
        self.assertEqual(self.vcheck("-", given=forged)[:2], (1, []))

    def test_terms_nest_deep(self):
        nested = b"(f " * DEPTH + b"x" + b")" * DEPTH
        lets = b"(let ((x (f x))) " * DEPTH + b"x" + b")" * DEPTH
        start = b"(declare-fun f (Int) Int) (declare-const x Int) (assert (distinct "
        self.solve(start + nested + lets + b")) (check-sat)")
        self.assertEqual(self.vcheck("goal.prf")[1][1:], ["verified unsat"])

    def test_frozen_certificates_are_read_to_their_end(self):
        certificates = list(FROZEN.glob("*.prf"))
        self.assertTrue(certificates)
        for certificate in certificates:
            _, lines, said = self.vcheck(certificate.resolve())
            self.assertGreater(len(lines), 1, said)
