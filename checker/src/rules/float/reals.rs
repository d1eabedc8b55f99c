//! The clauses of Define that tie floats to the reals. `docs/floats.md` gives the reason for each.
//!
//! They are written in SMT-LIB, about a term `t` with the operands `a`, `b` and `c` after its mode.
//! `vx` is the real that `x` is, `±top` for an infinity, and 0 for NaN.

use warrant_proof_format::FloatOperator::{self, *};

use crate::float::{Float, emax, qmin};
use crate::prelude::*;
use crate::rules::Proof;
use crate::rules::define::UNDEFINED;

const EXACT_OPERATORS: &[(FloatOperator, &str)] = &[
    (Extended, "(<= (- top) va top)"),
    (ToReal, "(or (fp.isNaN a) (fp.isInfinite a) (= t va))"),
    (IsNan, "(=> t (= va 0.0))"),
    (IsZero, "(= t (and (not (fp.isNaN a)) (= va 0.0)))"),
    (IsSubnormal, "(= t (and (< (- normal) va normal) (distinct va 0.0)))"),
    (IsNormal, "(= t (and (< (- top) va top) (not (< (- normal) va normal))))"),
    (IsInfinite, "(= t (not (< (- top) va top)))"),
    (IsNegative, "(ite t (and (not (fp.isNaN a)) (<= va 0.0)) (<= 0.0 va))"),
    (LessEqual, "(= t (and (not (fp.isNaN a)) (not (fp.isNaN b)) (<= va vb)))"),
    (Less, "(= t (and (not (fp.isNaN a)) (not (fp.isNaN b)) (< va vb)))"),
    (Neg, "(and (= (fp.isNaN t) (fp.isNaN a)) (= vt (- va)))"),
    (Abs, "(and (= (fp.isNaN t) (fp.isNaN a)) (= vt (abs va)))"),
    (Min, "(ite (or (fp.isNaN b) (fp.lt a b)) (= t a) (ite (fp.eq a b) (fp.eq t a) (= t b)))"),
    (Max, "(ite (or (fp.isNaN b) (fp.lt b a)) (= t a) (ite (fp.eq a b) (fp.eq t a) (= t b)))"),
    // It is well sorted only if `a` is a Real.
    (Convert, "(= (fp.isNegative t) (< a 0.0))"),
];

/// The real `e` that an operator rounds, if its operands are finite and its divisor is not zero.
const ROUNDED_OPERATORS: &[(FloatOperator, &str)] = &[
    (Convert, "va"),
    (Add, "(+ va vb)"),
    (Multiply, "(* va vb)"),
    (Divide, "(/ va vb)"),
    (Fma, "(+ (* va vb) vc)"),
];

/// Short of overflow, the error is absolute among the subnormal numbers, and relative elsewhere.
const ERROR: &str = "(=> (< (- top) e top) (or (<= (- absolute) (- vt e) absolute)
    (<= (* (- relative) e) (- vt e) (* relative e))
    (<= (* relative e) (- vt e) (* (- relative) e))))";

/// By mode, where the result lies. `rival` is the real of any float of the same format.
const DIRECTIONS: [&str; 5] = [
    NEAREST,
    NEAREST,
    "(or (<= e vt) (<= top vt))",
    "(or (<= vt e) (<= vt (- top)))",
    "(or (<= 0.0 vt e) (<= e vt 0.0))",
];
const NEAREST: &str = "(and (=> (< rival vt) (<= (+ rival vt) (* 2.0 e)))
    (=> (< vt rival) (<= (* 2.0 e) (+ rival vt))))";

impl Proof {
    /// The clause that has these positions, if they are for the reals.
    pub(crate) fn real_clause(&mut self, t: Term, positions: &[u32]) -> Result<Option<Vec<Term>>> {
        let mut clause = Vec::new();
        match (positions, self.terms.head(t), self.terms.arguments(t)) {
            _ if t.is_negated() => return Ok(None),
            ([100], Head::Float(_), _) => {
                clause.push(self.instance(self.row(EXACT_OPERATORS, t)?, t, &[])?)
            }
            // Only an exception gives NaN.
            ([101], Head::Float(_), _) => {
                self.rounded_real(t, &mut clause)?;
                clause.push(!self.terms.float(IsNan, &[t])?);
            }
            // NaN stays NaN, and no exception gives a finite result but an infinite divisor.
            (&[101, i], Head::Float(op), _) if (op, i) != (Divide, 3) => {
                self.rounded_real(t, &mut clause)?;
                let exception = *clause.get(widen(i)).ok_or("a position is out of range")?;
                clause = vec![!exception, self.terms.float(IsNan, &[t])?];
                if self.terms.head(exception) != Head::Float(IsNan) {
                    clause.push(self.terms.float(IsInfinite, &[t])?);
                }
            }
            ([102], Head::Float(_), _) => {
                let e = self.rounded_real(t, &mut clause)?;
                clause.push(self.instance(ERROR, t, &[("e", e)])?);
            }
            // Rounding is monotone. A side with position 0 counts as its own rounding.
            (&[103, i @ 0..2, j @ 0..2], Head::Float(LessEqual), &[a, b]) => {
                let mode = |x| self.terms.arguments(x).first();
                ensure(i == 0 || j == 0 || mode(a) == mode(b), "the rounding modes differ")?;
                let (va, vb) = (self.extended(a)?, self.extended(b)?);
                let mut before = |x, v, position| match position {
                    0 => self.terms.float(IsInfinite, &[x]).map(|it| clause.push(it)).and(Ok(v)),
                    _ => self.rounded_real(x, &mut clause),
                };
                let reals = [before(a, va, i)?, before(b, vb, j)?];
                clause.push(!self.terms.apply(Operator::LessEqual, &reals)?);
                clause.push(self.terms.apply(Operator::LessEqual, &[va, vb])?);
            }
            ([104], Head::Float(LessEqual), &[a, b]) => {
                let names =
                    [("e", self.rounded_real(a, &mut clause)?), ("rival", self.extended(b)?)];
                let Head::Construct(mode) = self.terms.head(self.terms.arguments(a)[0]) else {
                    return Err("the rounding mode is not a constant".into());
                };
                clause.push(self.instance(DIRECTIONS[widen(mode)], a, &names)?);
            }
            _ => return Ok(None),
        }
        Ok(Some(clause))
    }

    /// The real that `t` rounds, unless one of the exceptions holds that this adds to the clause.
    fn rounded_real(&mut self, t: Term, clause: &mut Vec<Term>) -> Result<Term> {
        let text = self.row(ROUNDED_OPERATORS, t)?;
        let operands = self.terms.arguments(t)[1..].to_vec();
        if self.terms.sort(operands[0]) == Sort::REAL {
            return Ok(operands[0]);
        }
        for &x in &operands {
            clause.extend([self.terms.float(IsNan, &[x])?, self.terms.float(IsInfinite, &[x])?]);
        }
        if self.terms.head(t) == Head::Float(Divide) {
            clause.push(self.terms.float(IsZero, &operands[1..])?);
        }
        self.instance(text, t, &[])
    }

    /// Reads a text with its names bound for `t`.
    fn instance(&mut self, text: &str, t: Term, given: &[(&str, Term)]) -> Result<Term> {
        let mut names = given.to_vec();
        let mut operands = self.terms.arguments(t).to_vec();
        let half = u8::from(matches!(self.terms.head(operands[0]), Head::Construct(0 | 1)));
        operands.retain(|&x| self.terms.sort(x) != Sort::ROUNDING_MODE);
        let spellings = [("t", "vt"), ("a", "va"), ("b", "vb"), ("c", "vc")];
        for ((name, real), &x) in spellings.into_iter().zip([t].iter().chain(&operands)) {
            names.push((name, x));
            names.extend(self.extended(x).ok().map(|v| (real, v)));
        }
        let [own, other] = [t, operands[0]].map(|x| self.terms.sorts.format(self.terms.sort(x)));
        let format = own.or(other)?;
        for (name, exponent) in [
            ("top", emax(format) + 1u8),
            ("normal", 1u8 - emax(format)),
            ("absolute", qmin(format) - half),
            ("relative", BigInt::from(1) - format.significand - half),
        ] {
            let power = Rational::dyadic(1.into(), exponent)?;
            names.push((name, self.terms.constant(Sort::REAL, &power)?));
        }
        self.templates.read_term(&mut self.terms, text, &names)
    }

    /// `vx`, which is a constant if `x` is an operator on constants.
    fn extended(&mut self, x: Term) -> Result<Term> {
        let format = self.terms.sorts.format(self.terms.sort(x))?;
        let value = self.terms.fold_constants(x).map(|it| Float::decode(format, &it.numerator()));
        let Some(value) = value else { return self.terms.float(Extended, &[x]) };
        self.terms.constant(Sort::REAL, &value.extended(format)?)
    }

    fn row(&self, table: &[(FloatOperator, &'static str)], t: Term) -> Result<&'static str> {
        let row = table.iter().find(|row| self.terms.head(t) == Head::Float(row.0));
        Ok(row.ok_or(UNDEFINED)?.1)
    }
}
