//! Case splits: where the pivot equals `c`, the product is `c` times the cofactor, which is linear.

use super::derivation::{Derivation, Kind, offset};
use super::monomials::Split;
use super::{Candidate, Products, knob};
use crate::number::Rational;
use crate::term::Sort;

/// A pivot with no more values than this gets all its cases at once.
const MOST_CASES: i64 = 8;

impl Products {
    pub(super) fn add_case(&mut self, split: Split, value: &Rational, candidate: &mut Candidate) {
        let terms = &mut candidate.cx.terms;
        let mut derivation = Derivation::default();
        let case = offset(split.pivot, value).equals_zero(terms);
        let case = derivation.assume(case, terms);
        if let Some(linear) = derivation.scale(&case, split.cofactor, terms) {
            self.lemmas.add(Kind::Case, (&derivation, &linear), candidate.search, candidate.cx);
        }
    }

    /// Says whether the pivot has so few values that its cases settle the matter.
    pub(super) fn split_small_domain(&mut self, split: Split, candidate: &mut Candidate) -> bool {
        let value = candidate.value(split.pivot);
        let is_confined = self.wishes.is_confined(split.pivot);
        if candidate.cx.terms.sort(split.pivot) != Sort::INT {
            if is_confined {
                self.add_case(split, &value, candidate);
            }
            return is_confined;
        }
        let level = if is_confined { self.wishes.level() } else { crate::kernel::Level::ROOT };
        let [Some(lower), Some(upper)] = self.bounds.up_to(level, split.pivot, candidate.search)
        else {
            return false;
        };
        let lowest = lower.value.clone();
        let most = knob("CASES", MOST_CASES as f64) as i64;
        let Some(width) = (&upper.value - &lowest).to_i64().filter(|&it| it < most) else {
            return false;
        };
        if knob("LAZY", 0.) > 0. {
            self.add_case(split, &value, candidate);
            return true;
        }
        (0..=width)
            .for_each(|step| self.add_case(split, &(&lowest + Rational::from(step)), candidate));
        true
    }
}
