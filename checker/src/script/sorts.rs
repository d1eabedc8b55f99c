//! Reads sorts, and the commands that name them.

use rustc_hash::FxHashMap;

use super::Parser;
use super::lexer::{Token, about, small};
use super::names::SortMeaning;
use crate::flaw::{Result, ensure};
use crate::sort::{MAX_NESTING, Shape, Sort, TOO_DEEP};

pub(super) const BUILTIN: [(&str, SortMeaning); 4] = [
    ("Bool", SortMeaning::Defined { arity: 0, body: Sort::BOOL }),
    ("Int", SortMeaning::Defined { arity: 0, body: Sort::INT }),
    ("Real", SortMeaning::Defined { arity: 0, body: Sort::REAL }),
    ("Array", SortMeaning::Array),
];

/// The position of each parameter of a `define-sort`.
type Parameters<'a> = FxHashMap<&'a [u8], usize>;

impl Parser<'_> {
    pub(super) fn declare_sort(&mut self) -> Result {
        let name = self.lexer.name()?;
        let arity = self.lexer.optional_numeral(0)?;
        let meaning = SortMeaning::Declared(self.terms.sorts.declare(arity)?);
        self.name_sort(name, meaning)
    }

    pub(super) fn define_sort(&mut self) -> Result {
        let name = self.lexer.name()?;
        let listed = self.list(|parser| parser.lexer.name())?;
        let parameters: Parameters = listed.iter().copied().zip(0..).collect();
        ensure(parameters.len() == listed.len(), "a variable is bound twice")?;
        let body = self.nested_sort(&parameters, 0)?;
        let meaning = SortMeaning::Defined { arity: listed.len(), body };
        self.name_sort(name, meaning)
    }

    pub(super) fn sort(&mut self) -> Result<Sort> {
        self.nested_sort(&Parameters::default(), 0)
    }

    fn nested_sort(&mut self, parameters: &Parameters, nesting: u32) -> Result<Sort> {
        ensure(nesting <= MAX_NESTING, TOO_DEEP)?;
        let is_list = self.lexer.takes(b'(');
        match (self.lexer.token()?, is_list) {
            (Token::Name(name), _) => {
                let mut arguments = Vec::new();
                while is_list && !self.lexer.takes(b')') {
                    arguments.push(self.nested_sort(parameters, nesting + 1)?);
                }
                match parameters.get(name) {
                    Some(&position) if !is_list => {
                        self.terms.sorts.make(Shape::Parameter(position))
                    }
                    Some(_) => Err(about(name, "takes no arguments")),
                    None => self.apply_sort(name, arguments),
                }
            }
            (Token::Reserved(b"_"), true) if self.lexer.name()? == b"BitVec" => {
                let width = small(&self.lexer.numeral()?)?;
                self.lexer.close()?;
                self.terms.sorts.make(Shape::BitVector(width))
            }
            _ => Err("expected a sort".into()),
        }
    }

    fn apply_sort(&mut self, name: &[u8], arguments: Vec<Sort>) -> Result<Sort> {
        let (meaning, sorts) = (self.sort_meaning(name)?, &mut self.terms.sorts);
        match (meaning, &arguments[..]) {
            (SortMeaning::Array, &[index, element]) => sorts.make(Shape::Array(index, element)),
            (SortMeaning::Declared(symbol), _) => sorts.make(Shape::Declared(symbol, arguments)),
            (SortMeaning::Defined { arity, body }, _) if arity == arguments.len() => {
                let image = |(i, sort)| Ok((sorts.make(Shape::Parameter(i))?, sort));
                let mut images =
                    arguments.into_iter().enumerate().map(image).collect::<Result<_>>()?;
                sorts.substitute(body, &mut images)
            }
            _ => Err(about(name, "has the wrong number of arguments")),
        }
    }
}
