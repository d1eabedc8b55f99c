//! The names that a script has declared, for a tool that prints terms in its own way.

use super::Reader;
use crate::term::{Constructor, DatatypeSymbol, Field, Symbol};

/// A constructor's name, and its selectors'.
type ConstructorNames<'a> = (&'a [u8], Vec<&'a [u8]>);

impl Reader {
    /// The names in scope of the symbols from `first` on, in order.
    pub(crate) fn symbol_names(&self, first: Symbol) -> Vec<&[u8]> {
        let new = self.declared_symbols().into_iter().filter(|&(symbol, _)| symbol >= first);
        new.map(|(_, name)| name).collect()
    }

    /// The symbols in scope with their names, in order.
    pub(crate) fn declared_symbols(&self) -> Vec<(Symbol, &[u8])> {
        let spelled = |(name, symbol)| (symbol, self.names.spelling(name));
        let mut all: Vec<_> = self.named_symbols().map(spelled).collect();
        all.sort_unstable();
        all
    }

    pub(crate) fn constructor_name(&self, of: DatatypeSymbol, constructor: Constructor) -> &[u8] {
        self.names.spelling(self.datatypes.constructor(of, constructor).name)
    }

    pub(crate) fn selector_name(&self, of: DatatypeSymbol, field: Field) -> &[u8] {
        let constructor = self.datatypes.constructor(of, Constructor::of(field));
        self.names.spelling(constructor.selectors[field.position as usize])
    }

    /// Nothing, if no datatype has this number yet.
    pub(crate) fn datatype_names(
        &self,
        symbol: DatatypeSymbol,
    ) -> Option<(&[u8], Vec<ConstructorNames<'_>>)> {
        let declaration =
            (symbol.0 < self.datatypes.next().0).then(|| self.datatypes.get(symbol))?;
        let spell = |&name| self.names.spelling(name);
        let constructors = declaration.constructors.iter();
        let constructors =
            constructors.map(|it| (spell(&it.name), it.selectors.iter().map(spell).collect()));
        Some((spell(&declaration.name), constructors.collect()))
    }
}
