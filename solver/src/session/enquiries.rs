//! The commands that ask about the solver and its last answer. Every reply but a model is one line.

use rustc_hash::FxHashSet;

use super::option_names::Flag;
use super::query::{Finding, Reason};
use super::{Session, labels};
use crate::limits::Unknown;
use crate::model::{Model, Value};
use crate::smtlib::{Printer, Written, write_on_one_line};
use crate::term::{Sort, Term};

const NO_MODEL: &str = "there is no model: the current assertions have not been found sat";
const NO_REASON: &str = "there is no reason to give: the last answer was not unknown";

impl Session {
    /// The value of a term in the model of the last query.
    pub(crate) fn evaluate(&mut self, term: Term) -> Result<Value, String> {
        let (model, context) = (model(&mut self.finding)?, &self.context);
        model.evaluate_within(&context.terms, term, &context.limits).map_err(
            |reason| match reason {
                Unknown::Interrupted(_) => {
                    "a limit was reached before the value was known".to_owned()
                }
                Unknown::Incomplete(why) => format!("the value is out of reach: {why}"),
            },
        )
    }

    /// The model of the last query, or its candidate.
    pub(crate) fn model(&self) -> Result<&Model, String> {
        match &self.finding {
            Some(Finding::Sat(model) | Finding::Unknown(_, model)) => Ok(model),
            _ => Err(NO_MODEL.into()),
        }
    }

    fn evaluate_all(&mut self, terms: impl Iterator<Item = Term>) -> Result<Vec<Value>, String> {
        model(&mut self.finding)?;
        terms.map(|term| self.evaluate(term)).collect()
    }

    pub(super) fn get_value(&mut self, asked: &[Written]) -> Result<(), String> {
        let values = self.evaluate_all(asked.iter().map(|written| written.term))?;
        let terms = &self.context.terms;
        let printer = Printer::new(&self.reader, terms);
        write_list(&mut self.reply, asked.iter().zip(&values), |out, (written, value)| {
            out.push(b'(');
            write_on_one_line(out, written.text);
            printer.last_value(out, value, terms.sort(written.term));
        });
        Ok(())
    }

    pub(super) fn get_model(&mut self) -> Result<(), String> {
        let printer = Printer::new(&self.reader, &self.context.terms);
        printer.model(&mut self.reply, model(&mut self.finding)?);
        Ok(())
    }

    pub(super) fn get_assignment(&mut self) -> Result<(), String> {
        let is_formula = |&(_, term): &_| self.context.terms.sort(term) == Sort::BOOL;
        let formulas: Vec<_> = self.reader.labels().filter(is_formula).collect();
        let values = self.evaluate_all(formulas.iter().map(|&(_, term)| term))?;
        let printer = Printer::new(&self.reader, &self.context.terms);
        write_list(&mut self.reply, formulas.iter().zip(&values), |out, (&(name, _), value)| {
            out.push(b'(');
            printer.name(out, name);
            printer.last_value(out, value, Sort::BOOL);
        });
        Ok(())
    }

    pub(super) fn get_labels(&mut self) -> Result<(), String> {
        let (model, context) = (model(&mut self.finding)?, &self.context);
        let named = self.named_assertions.iter().map(|it| it.term);
        let roots: Vec<Term> = self.assertions.iter().map(|it| it.term).chain(named).collect();
        let path = labels::justify(&context.terms, model, &roots, &context.limits);
        let printer = Printer::new(&self.reader, &context.terms);
        self.reply.extend(b"(labels");
        for (name, term, is_positive) in self.reader.path_labels() {
            if path.contains(&term.negated_if(!is_positive)) {
                self.reply.push(b' ');
                printer.name(&mut self.reply, name);
            }
        }
        self.reply.push(b')');
        Ok(())
    }

    pub(super) fn get_assertions(&mut self) -> Result<(), String> {
        let total = self.assertions.len() + self.named_assertions.len();
        if !self.wants(Flag::Assertions) || self.assertion_texts.len() < total {
            return Err("'get-assertions' needs :produce-assertions, set before asserting".into());
        }
        write_list(&mut self.reply, &self.assertion_texts, |out, (text, _)| out.extend(text));
        Ok(())
    }

    pub(super) fn get_unsat_core(&mut self) -> Result<(), String> {
        if !self.wants(Flag::UnsatCores) {
            return Err("'get-unsat-core' needs :produce-unsat-cores, set before asserting".into());
        }
        let mut unlisted = self.core()?.clone();
        let members = self.named_assertions.iter().filter(|named| unlisted.remove(&named.term));
        let printer = Printer::new(&self.reader, &self.context.terms);
        write_list(&mut self.reply, members, |out, named| printer.name(out, named.name));
        Ok(())
    }

    pub(super) fn get_unsat_assumptions(&mut self) -> Result<(), String> {
        let Some(Finding::Unsat { core, assumed, .. }) = &self.finding else {
            return Err(no_core());
        };
        let mut unlisted = core.clone();
        let members = assumed.iter().filter(|(term, _)| unlisted.remove(term));
        write_list(&mut self.reply, members, |out, (_, text)| write_on_one_line(out, text));
        Ok(())
    }

    /// The assumptions that the last refutation used.
    pub(crate) fn core(&self) -> Result<&FxHashSet<Term>, String> {
        match &self.finding {
            Some(Finding::Unsat { core, .. }) => Ok(core),
            _ => Err(no_core()),
        }
    }

    /// The named assertions and then the assumptions in the core, as a script would write them.
    pub(crate) fn core_texts(&self) -> Vec<Vec<u8>> {
        let Some(Finding::Unsat { core, assumed, .. }) = &self.finding else { return Vec::new() };
        let printer = Printer::new(&self.reader, &self.context.terms);
        let named = self.named_assertions.iter().map(|named| {
            let mut text = Vec::new();
            printer.name(&mut text, named.name);
            (named.term, text)
        });
        let mut unlisted = core.clone();
        let members = named.chain(assumed.iter().cloned()).filter(|it| unlisted.remove(&it.0));
        members.map(|(_, text)| text).collect()
    }

    pub(super) fn get_info(&mut self, keyword: &[u8]) -> Result<(), String> {
        let value = match keyword {
            b":name" => "\"Warrant\"".to_owned(),
            b":version" => format!("\"{}\"", env!("CARGO_PKG_VERSION")),
            b":authors" => "\"The Warrant project\"".to_owned(),
            b":error-behavior" if self.is_file => "immediate-exit".to_owned(),
            b":error-behavior" => "continued-execution".to_owned(),
            b":assertion-stack-levels" => self.reader.depth().to_string(),
            b":reason-unknown" => match self.reason_unknown().ok_or(NO_REASON)? {
                Reason::Work if self.options.z3_wording => {
                    "\"(resource limits reached)\"".to_owned()
                }
                reason => reason.to_string(),
            },
            b":rlimit" => self.context.statistics.count("work").to_string(),
            b":all-statistics" => {
                let mut counters = self.statistics();
                let work = ("rlimit-count", self.context.statistics.count("work"));
                counters.extend(self.options.z3_wording.then_some(work));
                write_list(&mut self.reply, counters, |out, (name, count)| {
                    out.extend(format!(":{name} {count}").bytes());
                });
                return Ok(());
            }
            _ => {
                self.reply.extend(b"unsupported");
                return Ok(());
            }
        };
        self.reply = [b"(", keyword, b" ", value.as_bytes(), b")"].concat();
        Ok(())
    }
}

fn model(finding: &mut Option<Finding>) -> Result<&mut Model, String> {
    match finding {
        Some(Finding::Sat(model) | Finding::Unknown(_, model)) => Ok(model),
        _ => Err(NO_MODEL.into()),
    }
}

fn no_core() -> String {
    "there is no core: the current assertions have not been found unsat".into()
}

fn write_list<T>(
    out: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Vec<u8>, T),
) {
    out.push(b'(');
    for (position, item) in items.into_iter().enumerate() {
        out.extend((position > 0).then_some(b' '));
        write(out, item);
    }
    out.push(b')');
}
