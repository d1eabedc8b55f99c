//! Makes one certificate for a script from those of its parts.

use std::io::Write;
use std::ops::ControlFlow::{Break, Continue};
use std::path::PathBuf;

use rustc_hash::FxHashSet;
use warrant_proof_format::{Provenance, Record, encode, header};

use super::closing::{Case, close};
use super::commands::{Command, additions, commands};
use super::lift::lift;
use super::part::{Part, Summary};
use super::problem::{Formulas, Problem, only_query};
use crate::Error;
use crate::proof::{Context, Log};
use crate::session::{Answer, Options};
use crate::smtlib;
use crate::term::{Term, Terms};

/// Writes a certificate for `script`, which messages call `name`. After an error, what has been
/// written is of no use.
///
/// # Errors
/// [`Error::Invalid`] if a part is damaged or belongs to another script, or if the parts do not
/// cover this one. [`Error::Input`] and [`Error::Certificate`] if a file fails.
pub fn join(
    (name, script): (&str, &[u8]),
    parts: &[PathBuf],
    provenance: Provenance,
    mut out: Box<dyn Write>,
) -> Result<(), Error> {
    let invalid = |cause: &str| Error::Invalid(format!("{name}: {cause}"));
    let misread = |cause: String| Error::Invalid(format!("{name}:{cause}"));
    let text = smtlib::decode(script).map_err(invalid)?;
    let commands = commands(&text);
    let parts = parts.iter().map(|path| Part(path));
    let at = match only_query(&commands) {
        Ok(at) => at,
        Err(why) => {
            for part in parts {
                let summary = part.summary()?;
                if summary.is_complete && summary.script == script {
                    return copy(part, script, provenance, Extent::All, &mut out);
                }
            }
            return Err(invalid(&format!("{why}, so it needs a complete certificate of its own")));
        }
    };

    let (mut cx, mut problem) = (Context::default(), Problem::default());
    problem.read(&mut cx.terms, &text, &commands[..at]).map_err(misread)?;
    let own = problem.suppose(&mut cx.terms, &text, &commands[at..=at]).map_err(misread)?;
    let declared = problem.reader.declared(&cx.terms);
    let (mut refuted, mut unanswered, mut best) = (Vec::new(), Vec::new(), None);
    for part in parts {
        let summary = part.summary()?;
        let Some(answer) = summary.answer else {
            unanswered.push(part);
            continue;
        };
        let formulas = formulas_of(&summary, &commands, &mut problem, &mut cx.terms)
            .and_then(|it| ensure_relevant(it, answer, &own))
            .map_err(|why| part.invalid(format_args!("this is no part of {name}: {why}")))?;
        match answer {
            _ if summary.is_complete && summary.script == script => {
                best = Some((part, Extent::All))
            }
            Answer::Sat => best = best.or(Some((part, Extent::Model))),
            _ => refuted.push((part, formulas)),
        }
    }
    if let Some((part, extent)) = best {
        problem.read(&mut cx.terms, &text, &commands[at..]).map_err(misread)?;
        return copy(part, script, provenance, extent, &mut out);
    }

    cx.log = Log::to(out, Options::default().draft_bytes());
    cx.log.provenance(provenance);
    cx.log.script(script);
    cx.log.query();
    let cases =
        refuted.iter().map(|(part, formulas)| lift(&mut cx, *part, declared, formulas, &own));
    let cases: Vec<Case> = cases.collect::<Result<_, _>>()?;
    let refutation = close(&mut cx, &problem.reader, &own, cases).map_err(|gap| {
        let silent = unanswered.iter().map(|part| format!("; {} has no answer", part.0.display()));
        Error::Invalid(format!("the parts do not cover {name}: {gap}{}", String::from_iter(silent)))
    })?;
    cx.log.unsat(&cx.terms, &refutation);
    problem.read(&mut cx.terms, &text, &commands[at..]).map_err(misread)?;
    cx.log.end();
    cx.log.flush().map_err(Error::Certificate)
}

/// What is in force at the query of a part.
fn formulas_of(
    part: &Summary,
    script: &[Command],
    problem: &mut Problem,
    terms: &mut Terms,
) -> Result<Formulas, String> {
    let text = smtlib::decode(&part.script)?;
    let (mut added, query) = additions(script, &commands(&text))?;
    added.push(query);
    problem.suppose(terms, &text, &added)
}

/// A model says nothing of an assumption that its part has dropped.
fn ensure_relevant(part: Formulas, answer: Answer, own: &Formulas) -> Result<Formulas, String> {
    let held: FxHashSet<&Term> = part.assertions.iter().chain(&part.assumptions).collect();
    if answer == Answer::Sat && !own.assumptions.iter().all(|it| held.contains(it)) {
        return Err("it lacks an assumption of the query".into());
    }
    Ok(part)
}

/// How much of a part's certificate serves the script as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    All,
    /// Its first answer, with the sorts and terms that this may name.
    Model,
}

fn copy(
    part: Part,
    script: &[u8],
    provenance: Provenance,
    extent: Extent,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let mut frames = header();
    let mut write = |record: &Record| {
        encode(record, &mut frames).and_then(|()| out.write_all(&frames)).map(|()| frames.clear())
    };
    let start = [Record::Provenance(provenance.into()), Record::Script(script.into())];
    start.iter().try_for_each(&mut write).map_err(Error::Certificate)?;
    part.for_each(|record| {
        let is_wanted = match record {
            Record::Provenance(_) | Record::Script(_) | Record::End => false,
            Record::Step { .. } | Record::Refused { .. } => extent == Extent::All,
            _ => true,
        };
        if is_wanted {
            write(&record).map_err(Error::Certificate)?;
        }
        let is_last = extent == Extent::Model && matches!(record, Record::Answer(_));
        Ok(if is_last { Break(()) } else { Continue(()) })
    })?;
    write(&Record::End).and_then(|()| out.flush()).map_err(Error::Certificate)
}
