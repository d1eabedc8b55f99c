//! A model as text. The certificate's values have no sorts, so each is read at the sort of its use.

use rustc_hash::FxHashMap;
use warrant_proof_format::{Function, Interpretation, Model, Number, Revision, Value, ValueRef};

use super::import::rational;
use super::notation::{constant, sort_text};
use super::proof::Proof;
use super::show::Prose;
use super::{SENSELESS, floats, joined, quantifiers};
use crate::term::{Constructor, Sort};

pub(super) struct Values<'a> {
    proof: &'a Proof,
    model: Model,
    texts: FxHashMap<(ValueRef, Sort), String>,
}

impl<'a> Values<'a> {
    pub(super) fn new(proof: &'a Proof, model: Model) -> Self {
        Self { proof, model, texts: FxHashMap::default() }
    }

    /// A revision only adds values, so their texts stay right.
    pub(super) fn revise(&mut self, revision: &Revision) {
        self.model.revise(revision);
        self.model.interpretations.sort_by_key(|table| table.function);
    }

    pub(super) fn function_count(&self) -> usize {
        self.model.interpretations.len()
    }

    pub(super) fn line(&mut self, position: usize, prose: &mut Prose) -> String {
        let Interpretation { function, entries, default } =
            self.model.interpretations[position].clone();
        if let Function::Relation(_) = function {
            let summands = entries.into_iter().map(|(factors, coefficient)| {
                let factors = [coefficient].into_iter().chain(factors);
                joined(factors.map(|it| self.text(it, Sort::REAL, prose)), " * ")
            });
            return format!("hint: {} = 0", joined(summands, " + "));
        }
        let Some((name, parameters, result)) = signature(self.proof, function) else {
            return SENSELESS.into();
        };
        let mut table = String::new();
        for (arguments, at) in entries {
            let arguments =
                arguments.iter().zip(&parameters).map(|(&it, &sort)| self.text(it, sort, prose));
            table += &format!("{} -> {}, ", joined(arguments, " "), self.text(at, result, prose));
        }
        match (table.as_str(), self.text(default, result, prose)) {
            ("", default) => format!("{name} = {default}"),
            (_, default) => format!("{name} = {{{table}else {default}}}"),
        }
    }

    fn text(&mut self, root: ValueRef, sort: Sort, prose: &mut Prose) -> String {
        let mut pending = vec![(root, sort)];
        while let Some(&(at, sort)) = pending.last() {
            if self.texts.contains_key(&(at, sort)) {
                pending.pop();
                continue;
            }
            let Some(value) = self.model.values.get(at.0 as usize) else { return SENSELESS.into() };
            let parts = self.parts(value, sort);
            if parts.iter().any(|(part, _)| part.0 >= at.0)
                || !self.proof.allowance.admits_terms(1 + parts.len())
            {
                return SENSELESS.into();
            }
            let waiting = pending.len();
            pending.extend(parts.iter().rev().filter(|part| !self.texts.contains_key(part)));
            if pending.len() == waiting {
                let parts: Vec<&str> = parts.iter().map(|part| self.texts[part].as_str()).collect();
                let text = self.compose(value, sort, &parts);
                self.proof.allowance.admits_text(text.len());
                self.texts.insert((at, sort), prose.shortened(text));
            }
        }
        self.texts[&(root, sort)].clone()
    }

    /// Of an array, each index and its element, and then the default.
    fn parts(&self, value: &Value, sort: Sort) -> Vec<(ValueRef, Sort)> {
        let sorts = &self.proof.terms.sorts;
        match (value, sorts.array_parts(sort)) {
            (Value::Array { entries, default }, Some((index, element))) => {
                let entries = entries.iter().flat_map(|&(at, held)| [(at, index), (held, element)]);
                entries.chain([(*default, element)]).collect()
            }
            (Value::Constructed { constructor, fields }, _) => {
                let sorts = self.proof.fields(sort, Constructor(*constructor)).unwrap_or_default();
                fields.iter().copied().zip(sorts.iter().copied()).collect()
            }
            _ => Vec::new(),
        }
    }

    fn compose(&self, value: &Value, sort: Sort, parts: &[&str]) -> String {
        let terms = &self.proof.terms;
        match (value, parts) {
            (Value::Number(bits), _) if terms.sorts.is_number(sort) && !sort.is_numeric() => {
                rational(bits).map_or(SENSELESS.into(), |bits| constant(terms, &bits, sort))
            }
            (Value::Array { .. }, [entries @ .., default]) => {
                let entries = entries.chunks(2).map(|entry| entry.join(" -> ") + ", ");
                format!("[{}else {default}]", entries.collect::<String>())
            }
            (&Value::Constructed { constructor, .. }, _) => {
                let name = self.proof.constructor_name(sort, Constructor(constructor));
                if parts.is_empty() { name.into() } else { format!("({name} {})", parts.join(" ")) }
            }
            _ => scalar(value),
        }
    }
}

/// The name of a function, and the sorts of its parameters and of its result.
fn signature(proof: &Proof, function: Function) -> Option<(String, Vec<Sort>, Sort)> {
    let Proof { terms, outline, imports, .. } = proof;
    let by_zero = |operator, sort| (format!("({operator} _ 0)"), vec![sort], sort);
    Some(match function {
        Function::Declared(symbol) => {
            let name = outline.symbols.get(symbol.0 as usize)?.clone();
            let declaration = terms.declaration(symbol);
            (name, declaration.parameters.clone(), declaration.result)
        }
        Function::DivideByZero => by_zero("/", Sort::REAL),
        Function::DivByZero => by_zero("div", Sort::INT),
        Function::ModByZero => by_zero("mod", Sort::INT),
        Function::Selector(sort, field) => {
            let (sort, _) = imports.sort(sort).ok()?;
            let result =
                *proof.fields(sort, Constructor::of(field))?.get(field.position as usize)?;
            (
                format!("{} of another constructor", proof.selector_name(sort, field)),
                vec![sort],
                result,
            )
        }
        Function::Float(operator, last, result) => {
            let (last, result) = (imports.sort(last).ok()?.0, imports.sort(result).ok()?.0);
            let name = format!(
                "{} where it is open",
                crate::smtlib::float_operator_name(terms, operator, result)
            );
            (name, floats::parameters(terms, operator, last)?, result)
        }
        Function::Size(sort) => {
            let sort = sort_text(proof, imports.sort(sort).ok()?.0, &FxHashMap::default());
            (format!("the size of {sort}"), Vec::new(), Sort::INT)
        }
        Function::Counterexamples(quantifier) => {
            let quantifier = imports.term(quantifier).ok()?;
            let name = format!("counterexamples to {}", quantifiers::name(terms, quantifier));
            (name, terms.variables(quantifier).to_vec(), Sort::BOOL)
        }
        _ => return None,
    })
}

/// A value that has no parts.
pub(super) fn scalar(value: &Value) -> String {
    match value {
        Value::Bool(truth) => truth.to_string(),
        Value::Number(value) => number(value),
        Value::Algebraic { coefficients, low, high } => {
            let powers = coefficients.iter().enumerate().rev();
            let powers = powers.filter(|(_, factor)| **factor != Number::Integer(0));
            let monomials = powers.map(|(degree, factor)| match degree {
                0 => number(factor),
                1 => format!("{} z", number(factor)),
                _ => format!("{} z^{degree}", number(factor)),
            });
            let polynomial = joined(monomials, " + ").replace("+ -", "- ");
            format!("the root of {polynomial} in ({}, {})", number(low), number(high))
        }
        Value::Element(element) => format!("@{element}"),
        _ => SENSELESS.into(),
    }
}

pub(super) fn number(number: &Number) -> String {
    rational(number).map_or(SENSELESS.into(), |value| value.to_string())
}
