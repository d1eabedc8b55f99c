"""`solve` and `check` on whole scripts."""

import hashlib
import math
import pickle
from fractions import Fraction

import pytest

import warrant_smt as w

UNSAT = "(declare-const x Real) (assert (< x x)) (check-sat)"


def test_the_main_job():
    result = w.solve(UNSAT)
    assert (result.answers, result.model, result.replies) == (["unsat"], None, "unsat\n")
    report = w.check(result.certificate, problem=UNSAT, expect="unsat")
    assert (report.verdicts, report.verified, report.script) == (["unsat"], True, UNSAT.encode())
    assert report.sha256 == hashlib.sha256(UNSAT.encode()).hexdigest()


@pytest.mark.parametrize("name", ["goal.smt2", "(1).smt2", "goal (check-sat)", "é x"])
def test_a_path_is_not_text(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(FileNotFoundError, match="SMT-LIB text would start"):
        w.solve(name)
    (tmp_path / name).write_text(UNSAT)
    assert w.solve(name).answers == w.solve(tmp_path / name).answers == ["unsat"]
    with open(name) as file:
        assert w.solve(file).answers == ["unsat"]


@pytest.mark.parametrize(
    "text", ["(check-sat)", " (check-sat)", "; a.smt2\n(check-sat)", "\ufeff(check-sat)"]
)
def test_text_is_not_a_path(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / text).write_text(UNSAT)
    assert w.solve(text).answers == w.solve(text.encode()).answers == ["sat"]


def test_bytes_are_kept_as_they_are():
    script = UNSAT.replace(") (", ")\r\n(").encode("utf-16")
    assert w.check(w.solve(bytearray(script)).certificate).script == script


def test_answers_are_not_read_from_the_replies():
    result = w.solve("""
        (declare-const x Int) (echo "unsat") (get-model)
        (push 1) (assert (< x x)) (check-sat) (pop 1)
        (push 1) (assert (= x 3)) (check-sat) (pop 1) (exit)""")
    assert (result.answers, result.answer, result.model) == (["unsat", "sat"], "sat", {"x": 3})


def test_a_model_holds_pythons_values():
    result = w.solve("""
        (declare-sort S 0) (declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
        (declare-const p Bool) (declare-const |a b| Int) (declare-const r Real)
        (declare-const v (_ BitVec 8)) (declare-const e S) (declare-const l (List Int))
        (declare-const m RoundingMode) (declare-const wide Float128) (declare-const zero Float32)
        (declare-const a (Array Float32 Int)) (declare-fun f (Int Bool) Real)
        (assert (and p (= |a b| (- 5)) (= (* 3 r) 1) (= v #xfe) (= m RTZ)))
        (assert (and (= l (cons 1 (as nil (List Int)))) (= (f 1 true) 2) (= (f 2 true) 3)))
        (assert (and (= wide (_ +oo 15 113)) (= zero (_ -zero 8 24))))
        (assert (= (select a zero) 1)) (assert (= (select a (_ +zero 8 24)) 2))
        (assert (= (select a (_ NaN 8 24)) 3))
        (check-sat)""")
    model = result.model
    assert [model[name] for name in ("p", "a b", "r", "v")] == [True, -5, Fraction(1, 3), 254]
    assert (model["e"], model["m"]) == (w.Element("S", 0), w.DatatypeValue("RTZ"))
    assert model["l"] == w.DatatypeValue("cons", [1, w.DatatypeValue("nil")])
    assert (float(model["wide"]), model["zero"].hex()) == (math.inf, "-0x0.0p+0")
    assert [model["a"][index] for index in (-0.0, 0.0, math.nan)] == [1, 2, 3]
    assert [model["f"](it, True) for it in (1, 2)] == [2, 3]
    assert pickle.loads(pickle.dumps(result)) == result


def test_an_irrational_value():
    model = w.solve("(declare-const r Real) (assert (= (* r r r) 2)) (check-sat)").model
    assert model["r"].coefficients == (-2, 0, 0, 1)
    assert float(model["r"]) == pytest.approx(2 ** (1 / 3))


def test_the_core_is_certified():
    result = w.solve("""
        (set-option :produce-unsat-cores true) (declare-const p Bool) (declare-const q Bool)
        (assert (! p :named |a b|)) (assert (! q :named idle)) (check-sat-assuming ((not p)))""")
    assert result.core == ["a b", "(not p)"]
    assert w.check(result.certificate).cores == [["a b", 0]]


def test_our_own_formulas(capsys):
    whole, real = w.Int("x"), w.Real("x")
    model = w.solve(whole == 1, real == 2.5).model
    assert (model[whole], model[real], model["x"]) == (1, 2.5, 1)
    assert w.check(w.prove(whole + 1 > whole).certificate, expect="unsat")
    w.prove(whole != 3)
    assert capsys.readouterr().out == "proved\ncounterexample\n{'x': 3}\n"


def test_a_timeout_gives_no_verdict(hard):
    result = w.solve(hard, timeout=0.05)
    assert (result.answers, result.reason_unknown) == (["unknown"], "timeout")
    report = w.check(result.certificate)
    assert (report.verdicts, bool(report)) == (["unknown"], False)
    assert report.reason == "query 1 has no verified answer"


def test_a_mistake_has_its_place(tmp_path):
    (path := tmp_path / "goal.smt2").write_text("(check-sat)\n(assert  p)")
    with pytest.raises(w.ScriptError, match=r"goal\.smt2:2:10: .*'p'") as caught:
        w.solve(path)
    copied = pickle.loads(pickle.dumps(caught.value))
    assert (copied.file, copied.line, copied.column) == (str(path), 2, 10)
    with pytest.raises(w.Unsupported, match="strings"):
        w.solve("(declare-const s String)")
    with pytest.raises(w.ScriptError, match="certificate"):
        w.solve(w.solve(UNSAT).certificate)
    with pytest.raises(w.SortError, match="NoneType"):
        w.solve(None)
    with pytest.raises(w.OptionError, match="seconds"):
        w.solve(UNSAT, timeout=-1)
    with pytest.raises(w.StateError, match="there is no answer"):
        _ = w.solve("").answer


def test_check_passes_nothing_else(tmp_path):
    certificate = w.solve(UNSAT).certificate
    (path := tmp_path / "goal.prf").write_bytes(certificate)
    assert w.check(path) and w.check(str(path))
    for wrong, demands in [
        (certificate.replace(b"(< x x)", b"(= x x)"), {}),
        (UNSAT.encode(), {}),
        (certificate, {"expect": "sat"}),
        (certificate, {"problem": UNSAT + " "}),
    ]:
        with pytest.raises(w.Rejected):
            w.check(wrong, **demands)
    for short in (b"", certificate[:-1]):
        assert w.check(short).reason == "the certificate stops early"
    assert not w.check(w.solve("").certificate)
