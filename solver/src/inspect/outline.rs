//! What the script calls things, and on which lines it asserts and asks.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::allowance::Allowance;
use crate::proof::Declared;
use crate::smtlib::{self, Command, Lexer, Position, Reader, Splitter, Token, is_enquiry};
use crate::term::{DatatypeSymbol, Symbol, Term, Terms};

/// Where a command stands in the script.
pub(super) struct Place {
    /// How many queries come before it.
    queries_before: usize,
    pub(super) line: u64,
    /// In the decoded text.
    pub(super) span: Range<usize>,
    name: Option<String>,
    /// The first line of the comment right above it, where verifiers say what it is.
    pub(super) comment: Option<String>,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.name {
            Some(name) => write!(formatter, "{name}, line {}", self.line),
            None => write!(formatter, "line {}", self.line),
        }
    }
}

pub(super) struct Question {
    pub(super) place: Rc<Place>,
    /// Its own assumptions, but for `true`.
    pub(super) assumptions: Vec<Term>,
    /// Among those in scope.
    pub(super) last_assertion: Option<(Term, Rc<Place>)>,
}

pub(super) struct DatatypeNames {
    pub(super) sort: String,
    /// Each with its selectors.
    pub(super) constructors: Vec<(String, Vec<String>)>,
}

/// Names are unique, on one line, and ready to print.
#[derive(Default)]
pub(super) struct Outline {
    /// By the number of the symbol.
    pub(super) symbols: Vec<String>,
    /// By the number of the sort symbol, each with its arity.
    pub(super) sorts: Vec<(String, usize)>,
    /// By the number of the datatype.
    pub(super) datatypes: Vec<DatatypeNames>,
    /// The terms that `define-fun` or `define-const` has named.
    pub(super) definitions: FxHashMap<Term, String>,
    pub(super) queries: Vec<Question>,
    /// In script order. An assertion that repeats one in scope is left out.
    assertions: FxHashMap<Term, Vec<Rc<Place>>>,
    term_names: Names,
}

impl Outline {
    /// Reads up to `exit` or the first failed command, which is where `solve` stopped too.
    pub(super) fn read(
        script: &[u8],
        terms: &mut Terms,
        allowance: &Allowance,
    ) -> Result<Self, String> {
        let decoded = smtlib::decode(script).map_err(|cause| format!("the script: {cause}"))?;
        let reader = Reader::within(allowance.limits.clone());
        let mut reading = Reading { reader, ..Reading::default() };
        reading.note_datatypes();
        let (mut rest, mut position) = (&*decoded, Position::START);
        while let Some(length) = Splitter::default().feed(rest) {
            let (text, after) = rest.split_at(length);
            let offset = decoded.len() - rest.len();
            if !is_enquiry(text) && reading.command(terms, text, position, offset).is_none() {
                break;
            }
            (rest, position) = (after, position.after(text));
        }
        Ok(reading.outline)
    }

    pub(super) fn declared(&self) -> Declared {
        let [functions, sorts, datatypes] =
            [self.symbols.len(), self.sorts.len(), self.datatypes.len() - 1].map(|it| it as u32);
        Declared { functions, sorts, datatypes }
    }

    /// Ever other names for a variable of a binder, the script's own first. None is a symbol's.
    /// Later suffixes skip `crowd`, so that deep nesting does not try the same ones each time.
    pub(super) fn variable_names(
        &self,
        terms: &Terms,
        binder: Term,
        position: usize,
        crowd: usize,
    ) -> impl Iterator<Item = String> {
        let names = terms.annotation(binder).and_then(|it| it.variable_names.as_deref());
        let spelling = names.and_then(|it| it.get(position)).map_or(&b"x"[..], |it| it);
        let stem = printable(spelling);
        let suffixed = std::iter::once(1).chain(crowd + 2..).map({
            let stem = stem.clone();
            move |number| format!("{stem}!{number}")
        });
        let names = (!is_like_ours(spelling)).then_some(stem).into_iter().chain(suffixed);
        let has_bars = needs_bars(spelling);
        names
            .filter(|name| !self.term_names.0.contains_key(name))
            .map(move |name| barred(name, has_bars))
    }

    /// All that the script asserts or assumes anywhere, in no order.
    pub(super) fn formulas(&self) -> impl Iterator<Item = Term> {
        self.assertions.keys().chain(self.queries.iter().flat_map(|it| &it.assumptions)).copied()
    }

    /// The assertion of `term` that is in scope once this many queries have been read.
    pub(super) fn assertion(&self, term: Term, queries: usize) -> Option<&Place> {
        let all = self.assertions.get(&term)?;
        all[..all.partition_point(|assertion| assertion.queries_before < queries)]
            .last()
            .map(Rc::as_ref)
    }
}

#[derive(Default)]
struct Reading {
    outline: Outline,
    reader: Reader,
    /// The assertions in scope, each with its depth.
    stack: Vec<(u64, Term)>,
    in_scope: FxHashSet<Term>,
    /// The last `assert` at each depth that has one, be it a repetition or not.
    latest: Vec<(u64, (Term, Rc<Place>))>,
    sort_names: Names,
}

impl Reading {
    /// `None` if the script ends here.
    fn command(
        &mut self,
        terms: &mut Terms,
        text: &[u8],
        start: Position,
        offset: usize,
    ) -> Option<()> {
        let mut lexer = Lexer::at(start, text);
        lexer.peek();
        let (before, queries_before) = (&text[..lexer.start()], self.outline.queries.len());
        let place = |name| {
            let (line, span) =
                (start.after(before).line(), offset + before.len()..offset + text.len());
            Rc::new(Place { queries_before, line, span, name, comment: comment(before, offset) })
        };
        match self.reader.command(terms, &mut lexer).ok()? {
            Command::Exit => return None,
            Command::Done => {
                self.note_datatypes();
                self.note_name(terms, text)?;
            }
            Command::Equations(equations) => {
                let Outline { symbols, term_names, .. } = &mut self.outline;
                let new = self.reader.symbol_names(Symbol(symbols.len() as u32));
                symbols.extend(new.into_iter().map(|it| term_names.unique(it, needs_bars(it))));
                let place = place(None);
                equations.iter().for_each(|it| self.note_assertion(it.written().term, &place));
            }
            Command::Check(assumed) => {
                let assumptions = assumed.formulas.iter().map(|&(term, _)| term);
                self.outline.queries.push(Question {
                    place: place(None),
                    assumptions: assumptions.filter(|&term| term != Term::TRUE).collect(),
                    last_assertion: self.latest.last().map(|(_, assertion)| assertion.clone()),
                });
            }
            Command::Assert(formula, label) => {
                let name = label.map(|label| {
                    let mut name = Vec::new();
                    smtlib::Printer::new(&self.reader, terms).name(&mut name, label);
                    printable(&name)
                });
                let (place, depth) = (place(name), self.reader.depth());
                self.note_assertion(formula.term, &place);
                self.latest.pop_if(|(made_at, _)| *made_at == depth);
                self.latest.push((depth, (formula.term, place)));
            }
            Command::Pop => self.close_scopes(|depth, open| depth > open),
            Command::ResetAssertions | Command::Reset => self.close_scopes(|_, _| true),
            Command::SetOption(b":global-declarations", value) => {
                self.reader.make_names_global(value == Some(Token::Word(b"true")));
            }
            _ => {}
        }
        Some(())
    }

    fn note_datatypes(&mut self) {
        let Outline { datatypes, term_names, .. } = &mut self.outline;
        let mut name = |it: &[u8]| term_names.unique(it, needs_bars(it));
        while let Some((sort, constructors)) =
            self.reader.datatype_names(DatatypeSymbol(datatypes.len() as u32))
        {
            let constructors = constructors.into_iter().map(|(constructor, selectors)| {
                (name(constructor), selectors.into_iter().map(&mut name).collect())
            });
            let sort = self.sort_names.unique(sort, needs_bars(sort));
            datatypes.push(DatatypeNames { sort, constructors: constructors.collect() });
        }
    }

    fn note_name(&mut self, terms: &mut Terms, text: &[u8]) -> Option<()> {
        let mut lexer = Lexer::new(text);
        let mut token = || lexer.token().ok();
        let (_, Token::Word(command), name) = (token()?, token()?, token()?) else { return None };
        let (Token::Word(spelling) | Token::Quoted(spelling)) = name else { return Some(()) };
        let is_quoted = matches!(name, Token::Quoted(_));
        match command {
            b"declare-fun" | b"declare-const" => {
                self.outline.symbols.push(self.outline.term_names.unique(spelling, is_quoted));
            }
            b"declare-sort" => {
                let arity = match token()? {
                    Token::Numeral(digits) => printable(digits).parse().ok()?,
                    _ => 0,
                };
                self.outline.sorts.push((self.sort_names.unique(spelling, is_quoted), arity));
            }
            b"define-fun" | b"define-const" => {
                let usage = [b"|", spelling, b"|"].concat();
                if let Ok(term) = self.reader.lone_term(terms, &usage) {
                    let name = || self.outline.term_names.unique(spelling, is_quoted);
                    self.outline.definitions.entry(term).or_insert_with(name);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn note_assertion(&mut self, term: Term, place: &Rc<Place>) {
        if self.in_scope.insert(term) {
            self.stack.push((self.reader.depth(), term));
            self.outline.assertions.entry(term).or_default().push(place.clone());
        }
    }

    fn close_scopes(&mut self, ends: impl Fn(u64, u64) -> bool) {
        let open = self.reader.depth();
        while let Some((_, term)) = self.stack.pop_if(|(depth, _)| ends(*depth, open)) {
            self.in_scope.remove(&term);
        }
        while self.latest.pop_if(|(depth, _)| ends(*depth, open)).is_some() {}
    }
}

/// `gap` is what lies between two commands, from this offset on. Its first line ends that of the
/// earlier command, and its last begins that of the later.
fn comment(gap: &[u8], offset: usize) -> Option<String> {
    let lines: Vec<_> = gap.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).collect();
    let whole = lines.get(usize::from(offset > 0)..lines.len() - 1)?;
    let first = whole.iter().rev().take_while(|line| !line.is_empty()).last()?;
    Some(printable(first).trim_start_matches([';', ' ']).to_owned()).filter(|it| !it.is_empty())
}

/// How often each name has been asked for.
#[derive(Default)]
struct Names(FxHashMap<String, usize>);

impl Names {
    /// A name that is declared again gets a suffix, and so does one that looks like our own `$1`.
    fn unique(&mut self, spelling: &[u8], is_quoted: bool) -> String {
        let stem = printable(spelling);
        let mut name = if is_like_ours(spelling) { format!("{stem}!1") } else { stem.clone() };
        while self.0.contains_key(&name) {
            let uses = self.0.entry(stem.clone()).or_insert(1);
            *uses += 1;
            name = format!("{stem}!{uses}");
        }
        self.0.insert(name.clone(), 1);
        barred(name, is_quoted)
    }
}

fn is_like_ours(spelling: &[u8]) -> bool {
    matches!(spelling, [b'$', b'0'..=b'9', ..])
}

fn needs_bars(spelling: &[u8]) -> bool {
    Lexer::new(spelling).token().ok() != Some(Token::Word(spelling))
}

fn barred(name: String, has_bars: bool) -> String {
    if has_bars { format!("|{name}|") } else { name }
}

/// UTF-8 or else Latin-1, without line breaks, anything that a terminal would obey, or what XML forbids.
pub fn printable(bytes: &[u8]) -> String {
    readable(bytes).replace(char::is_control, " ").replace(is_deceptive, "\u{fffd}")
}

pub(super) fn readable(bytes: &[u8]) -> String {
    let latin1 = |_| bytes.iter().copied().map(char::from).collect();
    String::from_utf8(bytes.to_vec()).unwrap_or_else(latin1)
}

/// What XML forbids, and what makes text show in another order than it is read in.
pub(super) fn is_deceptive(character: char) -> bool {
    matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}
