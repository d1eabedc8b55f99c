//! Reads terms. The lists that are open are on a stack of our own, so any depth can be read.

use std::mem;

use num_bigint::BigInt;
use warrant_proof_format::Operator;

use super::builtins::{self, convert};
use super::lexer::{Token, about, digits};
use super::names::{Meaning, Name};
use super::{Parser, bitvectors};
use crate::flaw::{Result, ensure};
use crate::number::Rational;
use crate::sort::Sort;
use crate::tables::narrow;
use crate::term::Term;

/// What stands at the head of an application.
enum Callee<'a> {
    /// With the sort that `as` demands of the result.
    Name(Meaning, Option<Sort>),
    Indexed(&'a [u8], Vec<Rational>),
    ConstantArray(Sort),
}

/// A list that is waiting for a term.
enum Frame<'a> {
    /// With the position of its first operand.
    Application(Callee<'a>, usize),
    /// The variables of a `let` so far, and the next one. None is visible before the body.
    Binding(Vec<(Name, Term)>, Name),
    /// With the mark of its bindings.
    LetBody(usize),
    Annotation,
}

impl<'a> Parser<'a> {
    pub(super) fn term(&mut self) -> Result<Term> {
        Ok(self.named_term()?.0)
    }

    /// A term, and its name if it is written `(! t … :named n …)`.
    pub(super) fn named_term(&mut self) -> Result<(Term, Option<&'a [u8]>)> {
        let (mut frames, mut operands) = (Vec::with_capacity(8), Vec::with_capacity(64));
        loop {
            let Some(term) = self.advance(&mut frames, &mut operands)? else { continue };
            // Hands the term to the innermost list. A `let` or `!` ends here, and passes it on.
            let mut name = None;
            loop {
                match frames.last_mut() {
                    None => return Ok((term, name)),
                    Some(Frame::Application(..)) => break operands.push(term),
                    Some(Frame::Binding(variables, variable)) => {
                        variables.push((*variable, term));
                        self.lexer.close()?;
                        let next = self.next_binding(mem::take(variables))?;
                        frames.pop();
                        break frames.push(next);
                    }
                    Some(&mut Frame::LetBody(mark)) => {
                        self.lexer.close()?;
                        self.names.unbind(mark);
                        name = None;
                    }
                    Some(Frame::Annotation) => name = self.attributes(term)?,
                }
                frames.pop();
            }
        }
    }

    /// Reads on until a term is complete or a list is opened.
    fn advance(
        &mut self,
        frames: &mut Vec<Frame<'a>>,
        operands: &mut Vec<Term>,
    ) -> Result<Option<Term>> {
        let term = match self.lexer.token()? {
            Token::Open => return self.open_list(frames, operands.len()),
            Token::Close => {
                let Some(Frame::Application(callee, start)) = frames.pop() else {
                    return Err("expected a term".into());
                };
                let term = self.call(callee, &mut operands[start..])?;
                operands.truncate(start);
                term
            }
            Token::Name(name) => match self.meaning(name)? {
                Meaning::Term(term) => term,
                _ => return Err(about(name, "needs arguments")),
            },
            Token::Constant(text) => self.constant(text)?,
            _ => return Err("expected a term".into()),
        };
        Ok(Some(term))
    }

    fn open_list(&mut self, frames: &mut Vec<Frame<'a>>, start: usize) -> Result<Option<Term>> {
        frames.push(match self.lexer.token()? {
            Token::Reserved(b"let") => {
                self.lexer.open()?;
                self.next_binding(Vec::new())?
            }
            Token::Reserved(b"!") => Frame::Annotation,
            token @ Token::Reserved(_) => {
                let callee = self.identifier(token, false)?;
                return self.call(callee, &mut []).map(Some);
            }
            Token::Open => {
                let token = self.lexer.token()?;
                Frame::Application(self.identifier(token, true)?, start)
            }
            Token::Name(name) => Frame::Application(Callee::Name(self.meaning(name)?, None), start),
            _ => return Err("expected an operator".into()),
        });
        Ok(None)
    }

    /// The rest of `(_ name index …)` or `(as name sort)`.
    fn identifier(&mut self, first: Token, has_arguments: bool) -> Result<Callee<'a>> {
        match first {
            Token::Reserved(b"_") => {
                let (name, mut indices) = (self.lexer.name()?, Vec::new());
                while !self.lexer.takes(b')') {
                    indices.push(self.lexer.numeral()?);
                }
                Ok(Callee::Indexed(name, indices))
            }
            Token::Reserved(b"as") => {
                let (name, sort) = (self.lexer.name()?, self.sort()?);
                self.lexer.close()?;
                // The standard does not reserve `const`, so a script's own function comes first.
                Ok(match self.meaning(name) {
                    Err(_) | Ok(Meaning::Term(_)) if has_arguments && name == b"const" => {
                        Callee::ConstantArray(sort)
                    }
                    meaning => Callee::Name(meaning?, Some(sort)),
                })
            }
            Token::Reserved(word) => Err(about(word, "is not supported")),
            _ => Err("expected an operator".into()),
        }
    }

    fn next_binding(&mut self, variables: Vec<(Name, Term)>) -> Result<Frame<'a>> {
        if self.lexer.takes(b')') {
            return self.names.bind(&variables).map(Frame::LetBody);
        }
        self.lexer.open()?;
        Ok(Frame::Binding(variables, self.names.name(self.lexer.name()?)?))
    }

    /// Reads to the end of an annotation, and returns the first name that it gives.
    fn attributes(&mut self, term: Term) -> Result<Option<&'a [u8]>> {
        let mut first_name = None;
        while !self.lexer.takes(b')') {
            let Token::Keyword(keyword) = self.lexer.token()? else {
                return Err("expected a keyword".into());
            };
            if keyword == b":named" {
                let name = self.lexer.name()?;
                ensure(!self.terms.has_parameter(term), "a named term mentions a parameter")?;
                self.declare(name, Meaning::Term(term))?;
                first_name.get_or_insert(name);
            } else if !matches!(self.lexer.peek(), Some(b':' | b')'))
                && self.lexer.token()? == Token::Open
            {
                self.lexer.skip_list()?;
            }
        }
        Ok(first_name)
    }

    fn constant(&mut self, text: &[u8]) -> Result<Term> {
        if let [b'#', base @ (b'b' | b'x'), rest @ ..] = text {
            let (radix, bits) = if *base == b'b' { (2, 1) } else { (16, 4) };
            let width = narrow(rest.len())?.saturating_mul(bits);
            return self.terms.bit_vector(width, &digits(rest, radix)?);
        }
        let Some(point) = text.iter().position(|&byte| byte == b'.') else {
            let sort = if self.settings.numerals_are_real { Sort::REAL } else { Sort::INT };
            return self.terms.constant(sort, &digits(text, 10)?);
        };
        let (whole, fraction) = (&text[..point], &text[point + 1..]);
        let numerator = digits(&[whole, fraction].concat(), 10)?.numerator();
        let denominator = BigInt::from(10).pow(narrow(fraction.len())?);
        self.terms.constant(Sort::REAL, &Rational::ratio(numerator, denominator))
    }

    fn call(&mut self, callee: Callee, arguments: &mut [Term]) -> Result<Term> {
        match callee {
            Callee::Name(meaning, sort) => {
                let term = self.apply(meaning, arguments)?;
                let fits = sort.is_none_or(|sort| sort == self.terms.sort(term));
                ensure(fits, "ill-sorted: `as` gives another sort")?;
                Ok(term)
            }
            Callee::ConstantArray(sort) => {
                let [element] = builtins::exactly(arguments)?;
                let element = convert(self.terms, element, self.terms.sorts.array_parts(sort)?.1)?;
                self.terms.constant_array(sort, element)
            }
            Callee::Indexed(b"divisible", n) => builtins::divisible(self.terms, &n, arguments),
            Callee::Indexed(name, n) => bitvectors::indexed(self.terms, name, &n, arguments),
        }
    }

    fn apply(&mut self, meaning: Meaning, arguments: &mut [Term]) -> Result<Term> {
        match meaning {
            Meaning::Term(term) => builtins::exactly(arguments).map(|[]| term),
            Meaning::Builtin(builtin) => builtin(self.terms, arguments),
            Meaning::Declared(symbol) => {
                let parameters = self.terms.signature(symbol)?.parameters.clone();
                builtins::convert_all(self.terms, arguments, &parameters)?;
                self.terms.apply(Operator::Symbol(symbol), arguments)
            }
            Meaning::Defined(position) => {
                let definition = &self.names.definitions[position];
                builtins::convert_all(self.terms, arguments, &definition.parameters)?;
                self.terms.substitute(definition.body, arguments)
            }
        }
    }
}
