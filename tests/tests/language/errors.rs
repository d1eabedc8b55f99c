//! Each kind of wrong script, and what is said about it.

use insta::assert_snapshot;
use warrant_solver::{Options, run_script};

/// Runs each line as a script, which must fail, and pairs it with its reply.
fn complaints(scripts: &str) -> String {
    let complaint = |script: &str| {
        let transcript = run_script(script.trim().as_bytes(), Options::default());
        assert!(transcript.error.is_some(), "{script}");
        format!("{}\n    {}", script.trim(), transcript.replies)
    };
    scripts.lines().map(complaint).collect()
}

#[test]
fn syntax() {
    assert_snapshot!(complaints(
        r#"check-sat
           )
           (check-sat
           (chek-sat)
           (assert)
           (assert true false)
           (assert (and true
           (assert ())
           (assert (! true))
           (assert (let () true))
           (assert (let ((a true) (a false)) a))
           (assert (= 1. 1e5))
           (assert (= #b2 #x))
           (assert [true])
           (declare-const |open Bool)
           (declare-const größe Int)
           (declare-const let Int)
           (set-info :source "open)
           (get-value (true)
           (set-option :print-success 1)"#
    ));
}

#[test]
fn names_and_scopes() {
    assert_snapshot!(complaints(
        r#"(assert |smile :)|)
           (assert (f true))
           (assert (> -1 0))
           (assert (true))
           (assert and)
           (declare-const x Int) (declare-fun |x| () Bool)
           (declare-const div Int)
           (declare-sort Int 0)
           (push) (declare-const p Bool) (pop) (assert p)
           (declare-const p Bool) (reset-assertions) (assert p)
           (define-fun f ((x Int)) Int (f x))
           (define-fun f ((x Int) (x Int)) Int x)
           (define-fun f ((x Bool)) Bool (! x :named n))
           (check-sat-assuming (p))
           (push 2) (pop 3)
           (push 99999999999999999999)
           (set-logic QF_LRA) (set-logic QF_LIA)"#
    ));
}

#[test]
fn sorts() {
    assert_snapshot!(complaints(
        "(assert 1)
         (assert (= 1 true))
         (assert (not true true))
         (assert (= (mod 1.5 2) 0))
         (assert (ite 1 true false))
         (assert (as true Int))
         (declare-const a (Array Int))
         (declare-const a Integer)
         (declare-fun f (Int Real) Bool) (assert (f 1.0 1))
         (define-const half Int 0.5)
         (declare-const a (Array Int Bool)) (assert (select a true))
         (assert (select ((as const Int) true) 0))
         (declare-const v (_ BitVec 0))
         (declare-const v (_ BitVec 1048577))
         (assert (= (_ bv4 2) #b00))
         (assert (bvult #b0 #b00))
         (assert (= ((_ extract 4 0) #x0) #b00000))
         (assert (= ((_ repeat 4294967295) #x0) #x0))
         (assert ((_ divisible 0) 1))
         (check-sat-assuming-model (true) (1))"
    ));
}

#[test]
fn unsupported_features() {
    assert_snapshot!(complaints(
        r#"(assert (forall ((x Int)) true))
           (assert (= "a" "b"))
           (assert (= (str.len s) 0))
           (declare-const s String)
           (declare-const f (_ FloatingPoint 8 24))
           (assert (= ((_ int2bv 4) 1) #x1))
           (assert (select (lambda ((x Int)) true) 0))
           (declare-datatypes ((Unit 0)) (((unit))))
           (define-fun-rec f ((x Int)) Int (f x))
           (maximize 1)"#
    ));
}
