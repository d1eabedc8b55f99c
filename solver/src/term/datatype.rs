//! The constructors of datatypes. A sort here is one instance of a declaration, so its fields
//! have plain sorts.

use super::{Field, Op, Sort, Sorts, Term, TermList, Terms};

/// A constructor's place in its declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Constructor(pub(crate) u32);

impl Constructor {
    pub(crate) fn of(field: Field) -> Self {
        Self(field.constructor)
    }

    pub(crate) fn field(self, position: usize) -> Field {
        Field { constructor: self.0, position: position as u32 }
    }
}

#[derive(Clone)]
pub(crate) struct Datatype {
    /// By constructor.
    pub(crate) fields: Vec<Vec<Sort>>,
    /// A constructor whose fields' sorts have values that do not need this sort's.
    pub(crate) base: Constructor,
}

impl Sorts {
    /// None, for a sort that is not a datatype.
    pub(crate) fn constructors(
        &self,
        sort: Sort,
    ) -> impl ExactSizeIterator<Item = Constructor> + use<> {
        (0..self.datatype(sort).map_or(0, |it| it.fields.len() as u32)).map(Constructor)
    }

    pub(crate) fn fields(&self, sort: Sort, constructor: Constructor) -> &[Sort] {
        self.datatype(sort).map_or(&[], |it| &it.fields[constructor.0 as usize])
    }
}

impl Terms {
    pub(crate) fn construct(&mut self, sort: Sort, by: Constructor, fields: &[Term]) -> Term {
        self.make_sorted(Op::Construct(by), fields, sort)
    }

    /// `C(s1(t), …, sn(t))`, which is `t` exactly if `C` has made it.
    pub(crate) fn reconstruct(&mut self, term: Term, by: Constructor) -> Term {
        let sort = self.sort(term);
        let positions = 0..self.sorts.fields(sort, by).len();
        let fields: TermList =
            positions.map(|at| self.make(Op::Selector(by.field(at)), &[term])).collect();
        self.construct(sort, by, &fields)
    }
}
