//! Integer reasoning on top of the simplex.

use super::Linear;
use crate::context::Context;
use crate::kernel::Search;
use crate::limits::Unknown;
use crate::linear_form::Comparison;

#[derive(Default)]
pub(super) struct Integers;

impl Linear {
    /// Says whether the values are integers where they must be. If not, the search has new work.
    pub(super) fn make_integral(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<bool, Unknown> {
        for (column, variable) in self.simplex.columns().zip(&self.variables) {
            let value = self.simplex.value(column);
            if variable.is_integer && !value.is_integer() {
                search.literal(Comparison::AtMost.literal(
                    &mut cx.terms,
                    variable.term,
                    value.floor().into(),
                ));
                return Ok(false);
            }
        }
        Ok(true)
    }
}
