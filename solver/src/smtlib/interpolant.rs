//! Writes an interpolant: a clause that denies given values, and compares polynomials.

use rustc_hash::FxHashMap;

use super::{Name, Printer};
use crate::linear_form::LinearForm;
use crate::model::{Model, Value};
use crate::number::Rational;
use crate::term::{Op, Sort, Symbol, Term};

type Text = Vec<u8>;

/// One pair of `check-sat-assuming-model`.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    pub(crate) equality: Term,
    pub(crate) constant: Term,
    pub(crate) value: Term,
}

/// A coefficient, and the constants that it multiplies.
type Monomial = (Rational, Vec<Term>);

struct Speller<'a> {
    printer: Printer<'a>,
    names: FxHashMap<Symbol, Name>,
}

impl Printer<'_> {
    /// `None` if a literal has another form, such as a root atom's.
    pub(crate) fn interpolant(self, literals: &[Term], given: &[Given]) -> Option<Text> {
        let names = self.reader.named_symbols().map(|(name, symbol)| (symbol, name)).collect();
        let speller = Speller { printer: self, names };
        let denied: FxHashMap<Term, Given> = given.iter().map(|&it| (!it.equality, it)).collect();
        let texts = literals.iter().map(|literal| match denied.get(literal) {
            Some(&given) => speller.denial(given),
            None => speller.comparison(*literal),
        });
        Some(folded("or", texts.collect::<Option<_>>()?).unwrap_or_else(|| b"false".into()))
    }
}

impl Speller<'_> {
    fn denial(&self, given: Given) -> Option<Text> {
        let (terms, name) = (self.printer.terms, self.name(given.constant)?);
        Some(match Model::default().evaluate(terms, given.value) {
            Value::Bool(false) => name,
            Value::Bool(true) => applied("not", &[name]),
            value => {
                let value = self.value(&value, terms.sort(given.value));
                applied("not", &[applied("=", &[name, value])])
            }
        })
    }

    /// Each monomial goes to the side where its coefficient is positive, and the first to the left.
    /// A constant also goes to the right if nothing else does.
    fn comparison(&self, literal: Term) -> Option<Text> {
        let (terms, atom) = (self.printer.terms, literal.unsigned());
        let relations = match (terms.op(atom), literal.is_negated()) {
            (Op::LessEqual, false) => ["<=", ">="],
            (Op::LessEqual, true) => [">", "<"],
            (Op::Equal, false) => ["="; 2],
            (Op::Equal, true) => ["distinct"; 2],
            _ => return None,
        };
        let [left, right] = terms.operands(atom);
        let form = LinearForm::of_difference(terms, left, right);
        let monomials = form.summands.into_iter().map(|(leaf, factor)| self.monomial(factor, leaf));
        let mut monomials: Vec<Monomial> = monomials.collect::<Option<_>>()?;
        monomials.extend((!form.constant.is_zero()).then_some((form.constant, Vec::new())));
        let is_integral = monomials.iter().all(|(coefficient, factors)| {
            coefficient.is_integer() && factors.iter().all(|&it| terms.sort(it) == Sort::INT)
        });
        let sort = if is_integral { Sort::INT } else { Sort::REAL };
        let is_reversed = monomials.first()?.0.is_negative();
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for (coefficient, factors) in monomials {
            let coefficient = if is_reversed { -coefficient } else { coefficient };
            if coefficient.is_negative() || factors.is_empty() && right.is_empty() {
                right.push((-coefficient, factors));
            } else {
                left.push((coefficient, factors));
            }
        }
        let sides = [self.sum(&left, sort)?, self.sum(&right, sort)?];
        Some(applied(relations[usize::from(is_reversed)], &sides))
    }

    fn monomial(&self, coefficient: Rational, leaf: Term) -> Option<Monomial> {
        let terms = self.printer.terms;
        let parts = if terms.op(leaf) == Op::Multiply { terms.arguments(leaf) } else { &[leaf] };
        let factors = parts.iter().map(|&part| {
            let factor = if terms.op(part) == Op::ToReal { terms.arguments(part)[0] } else { part };
            terms.sort(factor).is_numeric().then_some(factor)
        });
        Some((coefficient, factors.collect::<Option<_>>()?))
    }

    fn sum(&self, monomials: &[Monomial], sort: Sort) -> Option<Text> {
        let number = |number: Rational| self.value(&Value::Number(number), sort);
        let mut summands = Vec::new();
        for (coefficient, factors) in monomials {
            let is_shown = factors.is_empty() || !coefficient.is_one();
            let mut texts = Vec::from_iter(is_shown.then(|| number(coefficient.clone())));
            for &factor in factors {
                let (name, fits) = (self.name(factor)?, self.printer.terms.sort(factor) == sort);
                texts.push(if fits { name } else { applied("to_real", &[name]) });
            }
            summands.extend(folded("*", texts));
        }
        Some(folded("+", summands).unwrap_or_else(|| number(Rational::ZERO)))
    }

    fn name(&self, constant: Term) -> Option<Text> {
        let Op::Symbol(symbol) = self.printer.terms.op(constant) else { return None };
        let mut text = Text::new();
        self.printer.name(&mut text, *self.names.get(&symbol)?);
        Some(text)
    }

    fn value(&self, value: &Value, sort: Sort) -> Text {
        let mut text = Text::new();
        self.printer.value(&mut text, value, sort);
        text
    }
}

fn applied(operator: &str, operands: &[Text]) -> Text {
    [b"(", operator.as_bytes(), b" ", &operands.join(&b' '), b")"].concat()
}

/// A lone operand stands for itself.
fn folded(operator: &str, mut operands: Vec<Text>) -> Option<Text> {
    if operands.len() > 1 { Some(applied(operator, &operands)) } else { operands.pop() }
}
