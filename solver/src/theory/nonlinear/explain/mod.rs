//! Explains why some constraints leave a variable no value at the sample.
//!
//! The core is made minimal, and its degrees are lowered by polynomial identities for as long as
//! one applies. Those cost only sign conditions, which hold on far more than one cell. What is
//! left is projected.

mod certify;
mod eliminate;
mod project;

pub(super) use certify::Certifier;
use eliminate::Summand;
use project::Cell;

use super::constraint::Constraint;
use super::feasible::FeasibleSet;
use super::sample::Sample;
use crate::algebra::{PolynomialId, Variable};
use crate::limits::Interrupt;

/// Each says that some constraints cannot all be true.
enum Step {
    /// The summands lie on one side of zero, and their sum is a constant that does not.
    Identity(Vec<Summand>),
    /// A polynomial is negative, zero or positive.
    Trichotomy(PolynomialId),
    Cell(Cell),
}

/// By its steps, the core and the conditions cannot all be true.
#[derive(Default)]
pub(super) struct Explanation {
    /// True at the sample, and without the variable.
    pub(super) conditions: Vec<Constraint>,
    steps: Vec<Step>,
}

impl Explanation {
    pub(super) fn has_cell(&self) -> bool {
        matches!(self.steps.last(), Some(Step::Cell(_)))
    }
}

pub(super) struct Explainer<'a> {
    sample: &'a mut Sample,
    variable: Variable,
    explanation: Explanation,
}

impl<'a> Explainer<'a> {
    pub(super) fn new(sample: &'a mut Sample, variable: Variable) -> Self {
        Self { sample, variable, explanation: Explanation::default() }
    }

    /// The places of some constraints that leave no value, and none of which can be spared. Low
    /// degrees are preferred, and then early places. `None` if all of them together leave a value.
    pub(super) fn minimal_core(
        &mut self,
        constraints: &[Constraint],
    ) -> Result<Option<Vec<usize>>, Interrupt> {
        let mut candidates: Vec<usize> = (0..constraints.len()).collect();
        candidates.sort_by_cached_key(|&place| self.cost(constraints[place]));
        let mut sets = Vec::new();
        let (mut core, mut kept) = (Vec::new(), FeasibleSet::everything());
        while !kept.is_empty() {
            let (mut rest, mut count) = (kept.clone(), 0);
            while !rest.is_empty() {
                let Some(&place) = candidates.get(count) else { return Ok(None) };
                if count == sets.len() {
                    sets.push(self.sample.feasible_set(constraints[place], self.variable)?);
                }
                self.sample.limits.spend(4 * rest.0.len() as u64)?;
                rest = rest.intersection(&sets[count]);
                count += 1;
            }
            core.push(candidates[count - 1]);
            kept = kept.intersection(&sets[count - 1]);
        }
        Ok(Some(core))
    }

    fn cost(&self, constraint: Constraint) -> impl Ord + use<> {
        let store = &self.sample.store;
        let is_ground = store.variables(constraint.polynomial).len() == 1;
        let degree = if is_ground { 0 } else { self.degree(constraint) };
        (degree, constraint.root.is_some(), store[constraint.polynomial].total_degree())
    }

    fn degree(&self, constraint: Constraint) -> u32 {
        self.sample.store[constraint.polynomial].degree(self.variable)
    }

    /// `core` is minimal.
    pub(super) fn explain(mut self, mut core: Vec<Constraint>) -> Result<Explanation, Interrupt> {
        if !self.eliminate(&mut core)? {
            let cell = Cell::around(self.sample, self.variable, &core)?;
            self.explanation.conditions.extend(cell.bounds());
            self.explanation.steps.push(Step::Cell(cell));
        }
        Ok(self.explanation)
    }
}
