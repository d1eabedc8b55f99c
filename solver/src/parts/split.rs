//! Makes the parts of a script: each is the script with the literals of one cube asserted right
//! before its query.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::commands::commands;
use super::problem::{Formulas, Problem, only_query};
use crate::proof::Context;
use crate::session::{Reason, TICKS_PER_UNIT};
use crate::smtlib::{self, Printer};
use crate::strategy::{Assertion, Query, Whole, cubes};
use crate::term::{Sort, Term, Terms};

/// In subterms. Half of all parts repeat the first atom.
const LARGEST_ATOM: usize = 2000;

/// The parts of a script. There is always at least one.
pub struct Split {
    text: Vec<u8>,
    /// Where the query starts.
    offset: usize,
    /// The commands that each part adds.
    cubes: Vec<Vec<u8>>,
    /// Why the only part is the script itself, if it is.
    pub why_whole: Option<String>,
}

impl Split {
    pub fn count(&self) -> usize {
        self.cubes.len()
    }

    /// # Errors
    /// Only those of `out`.
    pub fn write_part(&self, number: usize, out: &mut dyn Write) -> io::Result<()> {
        let (before, after) = self.text.split_at(self.offset);
        [before, &self.cubes[number], after].into_iter().try_for_each(|it| out.write_all(it))
    }
}

/// At most `count` parts, after a search of about `work`, in the unit of `--query-work`.
pub fn split(script: &[u8], count: usize, work: u64) -> Split {
    divide(script, count, work.saturating_mul(TICKS_PER_UNIT)).unwrap_or_else(|why| Split {
        text: script.to_vec(),
        offset: 0,
        cubes: vec![Vec::new()],
        why_whole: Some(why),
    })
}

fn divide(script: &[u8], count: usize, work: u64) -> Result<Split, String> {
    if count < 2 {
        return Err("no more were asked for".into());
    }
    let text = smtlib::decode(script)?;
    let commands = commands(&text);
    let at = only_query(&commands)?;
    let (mut cx, mut problem) = (Context::default(), Problem::default());
    problem.read(&mut cx.terms, &text, &commands[..at])?;
    let Formulas { assertions, assumptions } =
        problem.suppose(&mut cx.terms, &text, &commands[at..=at])?;
    let assertions =
        (0..).zip(assertions).map(|(serial, term)| Assertion { term, serial, depth: 0 });
    let query = Query { assertions: &Vec::from_iter(assertions), assumptions: &assumptions };

    let mut atoms = FxHashMap::<Term, Option<Vec<u8>>>::default();
    let mut vocabulary = |terms: &mut Terms, atom: Term| {
        atoms.entry(atom).or_insert_with(|| spell(&mut problem, terms, atom)).is_some()
    };
    let cubes =
        cubes(&mut cx, &query, (count, work), &mut vocabulary).map_err(|why| match why {
            Whole::Answered => "a short search answers the query".into(),
            Whole::GivenUp(reason) => format!("a short search gives up: {}", Reason::from(reason)),
            Whole::NoAtom => "there is no atom to split on".to_owned(),
        })?;
    let assertion = |literal: &Term| {
        let atom = atoms[&literal.unsigned()].as_deref().unwrap_or_default();
        let (start, end) =
            if literal.is_negated() { ("(assert (not ", "))\n") } else { ("(assert ", ")\n") };
        [start.as_bytes(), atom, end.as_bytes()].concat()
    };
    let cubes = cubes.iter().map(|cube| cube.iter().flat_map(assertion).collect()).collect();
    problem.read(&mut cx.terms, &text, &commands[at..])?;
    let offset = commands[at].offset;
    Ok(Split { text: text.into_owned(), offset, cubes, why_whole: None })
}

/// The script's logic may lack an operator that preprocessing has brought in, so the text is read back.
fn spell(problem: &mut Problem, terms: &mut Terms, atom: Term) -> Option<Vec<u8>> {
    let text = Printer::new(&problem.reader, terms).formula(atom, LARGEST_ATOM)?;
    let term = problem.reader.lone_term(terms, &text).ok()?;
    (terms.sort(term) == Sort::BOOL).then_some(text)
}
