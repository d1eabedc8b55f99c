//! Tries the last model on the next query before any search, as symbolic executors do with their
//! caches. The model remembers the values of its terms, so that costs only what is new in the query.

use super::Session;
use super::query::Finding;
use crate::model::Model;
use crate::term::Term;

impl Session {
    /// For when the assertions change, or another query begins.
    pub(super) fn forget_finding(&mut self) {
        if let Some(Finding::Sat(model)) = self.finding.take() {
            self.precedent = Some(model);
        }
    }

    /// The last model, if it satisfies the assertions and these `assumptions` too.
    pub(super) fn take_precedent(&mut self, assumptions: &[Term]) -> Option<Model> {
        let (terms, limits) = (&self.context.terms, &self.context.limits);
        // The newest are the likeliest to fail.
        let required =
            self.assertions.iter().map(|it| it.term).chain(assumptions.iter().copied()).rev();
        let model = self.precedent.take_if(|model| {
            model.is_plain()
                && !required.clone().any(|term| terms.has_binding(term))
                && model.satisfies(terms, required, limits) == Ok(true)
        })?;
        self.context.statistics.add("reused-models", 1);
        Some(model)
    }
}
