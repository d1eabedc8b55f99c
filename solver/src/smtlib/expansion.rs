//! Expands uses of defined functions.
//!
//! Parameters are numbered by position, so all definitions share them, and so do the subterms of
//! their bodies. Each subterm is rebuilt once for each list of arguments, whichever definitions
//! contain it. Hardware models need that: they apply thousands of nested definitions to each state.

use rustc_hash::FxHashMap;

use super::MAX_EXPANSION;
use crate::term::{Op, Sort, Term, TermList, TermMap, Terms};

#[derive(Clone, Copy)]
pub(super) struct DefinitionId(u32);

/// Stands for one list of arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CallId(u32);

struct Definition {
    parameters: Vec<Sort>,
    body: Term,
}

#[derive(Default)]
pub(super) struct Definitions {
    definitions: Vec<Definition>,
    /// Whether a term mentions a parameter. It is known for every subterm of a body.
    open: TermMap<bool>,
    calls: FxHashMap<TermList, CallId>,
    instances: FxHashMap<(CallId, Term), Term>,
}

impl Definitions {
    pub(super) fn add(&mut self, terms: &Terms, parameters: Vec<Sort>, body: Term) -> DefinitionId {
        self.is_open(terms, body);
        self.definitions.push(Definition { parameters, body });
        DefinitionId(self.definitions.len() as u32 - 1)
    }

    pub(super) fn parameters(&self, id: DefinitionId) -> &[Sort] {
        &self.definitions[id.0 as usize].parameters
    }

    /// Whether `root` mentions a parameter.
    pub(super) fn is_open(&mut self, terms: &Terms, root: Term) -> bool {
        let mut waiting = vec![root];
        while let Some(term) = waiting.last().map(|term| term.unsigned()) {
            if self.open.contains(term) {
                waiting.pop();
                continue;
            }
            let (arguments, before) = (terms.arguments(term), waiting.len());
            waiting.extend(arguments.iter().filter(|&&argument| !self.open.contains(argument)));
            if waiting.len() == before {
                let is_open = matches!(terms.op(term), Op::Parameter(_))
                    || arguments.iter().any(|&argument| self.is_known_open(argument));
                self.open.insert(term, is_open);
            }
        }
        self.is_known_open(root)
    }

    fn is_known_open(&self, term: Term) -> bool {
        self.open.get(term) == Some(&true)
    }

    /// The body with `arguments` for its parameters, unless that is too large.
    pub(super) fn expand(
        &mut self,
        terms: &mut Terms,
        id: DefinitionId,
        arguments: &[Term],
    ) -> Option<Term> {
        let body = self.definitions[id.0 as usize].body;
        if (0..).zip(arguments).all(|(position, &term)| terms.op(term) == Op::Parameter(position)) {
            return Some(body);
        }
        let fresh = CallId(self.calls.len() as u32);
        let call = *self.calls.entry(TermList::from_slice(arguments)).or_insert(fresh);
        let limit = self.instances.len() + MAX_EXPANSION;
        let (mut waiting, mut operands) = (vec![body], TermList::new());
        while let Some(term) = waiting.last().map(|term| term.unsigned()) {
            if self.instance(call, term).is_some() {
                waiting.pop();
                continue;
            }
            operands.clear();
            for &operand in terms.arguments(term) {
                match self.instance(call, operand) {
                    Some(instance) => operands.push(instance),
                    None => waiting.push(operand),
                }
            }
            let instance = match terms.op(term) {
                _ if self.instances.len() == limit => return None,
                _ if operands.len() < terms.arguments(term).len() => continue,
                Op::Parameter(position) => arguments[position as usize],
                _ => terms.remake(term, &operands),
            };
            self.instances.insert((call, term), instance);
            waiting.pop();
        }
        self.instance(call, body)
    }

    fn instance(&self, call: CallId, term: Term) -> Option<Term> {
        if !self.is_known_open(term) {
            return Some(term);
        }
        Some(self.instances.get(&(call, term.unsigned()))?.negated_if(term.is_negated()))
    }
}
