//! Walks over a certificate's records, and over the references inside one.

use warrant_proof_format::{
    Answer, Function, ReadError, Reader, Record, SortDefinition, SortRef, TermDefinition, TermRef,
};

use crate::proof::for_each_term;

/// What is wrong with one record.
pub(crate) type Damage = &'static str;

pub(super) const UNSUPPORTED: Damage = "this version of prf does not know this record";
pub(crate) const EMPTY_SLOT: Damage = "a slot holds no clause";
pub(super) const UNDEFINED_TERM: Damage = "a term is not defined";
pub(super) const UNDEFINED_SORT: Damage = "a sort is not defined";

/// Gives each complete record to `visit`, with its size in bytes. To stop early is no error.
pub(super) fn for_each(
    certificate: &[u8],
    mut visit: impl FnMut(Record<'static>, usize) -> Result<(), Damage>,
) -> Result<(), String> {
    let mut reader = Reader::new(certificate).map_err(|error| error.to_string())?;
    let mut frame = Vec::new();
    for number in 1_u64.. {
        let record = match reader.next_record() {
            Ok(Some(record)) => record,
            Ok(None) | Err(ReadError::Truncated) => break,
            Err(error) => return Err(format!("record {number}: {error}")),
        };
        frame.clear();
        warrant_proof_format::encode(&record, &mut frame).map_err(|error| error.to_string())?;
        visit(record, frame.len()).map_err(|damage| format!("record {number}: {damage}"))?;
    }
    Ok(())
}

/// The terms and sorts that one record mentions.
#[derive(Default)]
pub(super) struct References<'a> {
    pub(super) terms: Vec<&'a mut TermRef>,
    pub(super) sorts: Vec<&'a mut SortRef>,
}

impl<'a> References<'a> {
    pub(super) fn of(record: &'a mut Record) -> Result<Self, Damage> {
        let mut found = Self::default();
        match record {
            Record::Answer(Answer::Sat(model)) => {
                found.add_functions(model.interpretations.iter_mut().map(|it| &mut it.function));
            }
            Record::Answer(Answer::Revised(revision)) => {
                let changed = revision.changed.iter_mut().map(|(table, _)| &mut table.function);
                found.add_functions(changed.chain(&mut revision.removed));
            }
            Record::Script(_) | Record::Query | Record::Answer(_) | Record::End => {}
            Record::Interpolant(_) | Record::Refused { .. } | Record::Restart => {}
            Record::Provenance(_) => {}
            Record::Sort(sort) => found.add_sort(sort)?,
            Record::Term(term) => found.add_term(term)?,
            Record::Step { clause, rule, .. } => {
                found.terms.extend(clause.to_mut());
                for_each_term(rule, |term| found.terms.push(term));
            }
            _ => return Err(UNSUPPORTED),
        }
        Ok(found)
    }

    fn add_functions(&mut self, functions: impl Iterator<Item = &'a mut Function>) {
        for function in functions {
            match function {
                Function::Selector(sort, _) | Function::Size(sort) => self.sorts.push(sort),
                Function::Float(_, last, result) => self.sorts.extend([last, result]),
                Function::Counterexamples(term) => self.terms.push(term),
                _ => {}
            }
        }
    }

    fn add_sort(&mut self, sort: &'a mut SortDefinition) -> Result<(), Damage> {
        use SortDefinition::{Array, BitVector, Bool, Datatype, Declared, Float, Int, Real};
        match sort {
            Bool | Int | Real | BitVector(_) | Float(_) => {}
            Array { index, element } => self.sorts.extend([index, element]),
            Declared(_, arguments) | Datatype(_, arguments) => self.sorts.extend(arguments),
            _ => return Err(UNSUPPORTED),
        }
        Ok(())
    }

    fn add_term(&mut self, term: &'a mut TermDefinition) -> Result<(), Damage> {
        use TermDefinition::*;
        match term {
            Int(_) | Real(_) | BitVector { .. } => {}
            Apply(_, arguments) => self.terms.extend(arguments.to_mut()),
            ConstantArray { sort, element: part } | Lambda { variable: sort, body: part } => {
                self.sorts.push(sort);
                self.terms.push(part);
            }
            Construct { sort, fields: parts, .. } | Float { sort, arguments: parts, .. } => {
                self.sorts.push(sort);
                self.terms.extend(parts.to_mut());
            }
            Variable { sort, .. } => self.sorts.push(sort),
            Forall { variables, body } => {
                self.sorts.extend(variables);
                self.terms.push(body);
            }
            _ => return Err(UNSUPPORTED),
        }
        Ok(())
    }
}
