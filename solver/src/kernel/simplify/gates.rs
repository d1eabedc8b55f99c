//! Finds the clauses that define a variable. Only resolvents between those and the others are
//! needed to eliminate it.

use super::Occurrences;
use crate::kernel::Lit;
use crate::kernel::clauses::ClauseRef;

/// The search for a multiplexer is cubic.
const MOST_TERNARY: usize = 12;

impl Occurrences<'_> {
    /// `with` and `against` are the clauses of `output` and of its negation.
    pub(super) fn gate(
        &mut self,
        output: Lit,
        with: &[ClauseRef],
        against: &[ClauseRef],
    ) -> Option<Vec<ClauseRef>> {
        self.conjunction(output, with, against)
            .or_else(|| self.conjunction(!output, against, with))
            .or_else(|| self.multiplexer(output, with, against))
    }

    /// `output ∨ ¬a ∨ ¬b ∨ …`, with `¬output ∨ a` for each input. One input is an equivalence.
    fn conjunction(
        &mut self,
        output: Lit,
        with: &[ClauseRef],
        against: &[ClauseRef],
    ) -> Option<Vec<ClauseRef>> {
        let binary = against
            .iter()
            .filter_map(|&clause| Some((self.others::<1>(clause, !output)?[0], clause)));
        let inputs: Vec<(Lit, ClauseRef)> = binary.collect();
        inputs.iter().for_each(|(input, _)| self.marks[input.index()] = true);
        let is_base = |&&clause: &&_| {
            self.literals(clause).iter().all(|&lit| lit == output || self.marks[(!lit).index()])
        };
        let base =
            with.iter().filter(is_base).min_by_key(|&&clause| self.literals(clause).len()).copied();
        inputs.iter().for_each(|(input, _)| self.marks[input.index()] = false);
        let used = inputs
            .iter()
            .filter(|&&(input, _)| base.is_some_and(|base| self.literals(base).contains(&!input)));
        Some(used.map(|&(_, clause)| clause).chain([base?]).collect())
    }

    /// For a condition and for its negation: `output ∨ c ∨ a` and `¬output ∨ c ∨ ¬a`. This covers
    /// exclusive or.
    fn multiplexer(
        &self,
        output: Lit,
        with: &[ClauseRef],
        against: &[ClauseRef],
    ) -> Option<Vec<ClauseRef>> {
        let ternary = |clauses: &[ClauseRef], own| -> Vec<([Lit; 2], ClauseRef)> {
            clauses
                .iter()
                .filter_map(|&clause| Some((self.others(clause, own)?, clause)))
                .take(MOST_TERNARY)
                .collect()
        };
        let (with, against) = (ternary(with, output), ternary(against, !output));
        let mut branches: Vec<(Lit, [ClauseRef; 2])> = Vec::new();
        for &([first, second], clause) in &with {
            for (condition, input) in [(first, second), (second, first)] {
                let twin = against
                    .iter()
                    .find(|(lits, _)| lits.contains(&condition) && lits.contains(&!input));
                let Some(&(_, twin)) = twin else { continue };
                if let Some((_, other)) = branches.iter().find(|branch| branch.0 == !condition) {
                    return Some([*other, [clause, twin]].concat());
                }
                branches.push((condition, [clause, twin]));
            }
        }
        None
    }

    /// A clause's literals apart from `own`, if there are exactly `N`.
    fn others<const N: usize>(&self, clause: ClauseRef, own: Lit) -> Option<[Lit; N]> {
        let lits = Some(self.literals(clause)).filter(|lits| lits.len() == N + 1)?;
        let mut others = lits.iter().copied().filter(|&lit| lit != own);
        Some(std::array::from_fn(|_| others.next().unwrap_or(own)))
    }
}
