//! Other forms of a certificate, for `prf`. `docs/prf.md` describes them.
//!
//! Nothing here checks a proof, and nothing here is trusted. A certificate may be damaged or
//! forged, so every reference is looked up before it is followed.

mod allowance;
mod datatypes;
mod dossier;
mod floats;
mod graph;
mod grounds;
mod import;
mod lemmas;
mod lrat;
mod model;
mod notation;
mod outline;
mod picture;
mod proof;
mod quantifiers;
mod query;
mod records;
mod scopes;
mod show;
mod sketch;
mod spell;
mod stats;
mod trim;
mod witness;

use std::io::{self, Write};

use warrant_proof_format::Record;

use crate::Error;
use allowance::{Allowance, Guarded};
pub use dossier::{Dossier, Finding};
use graph::Graph;
pub(crate) use import::Imports;
use lrat::Refutation;
pub use outline::printable;
use proof::Proof;
pub(crate) use records::{Damage, EMPTY_SLOT};
pub use stats::Totals;

/// What stands for a part that makes no sense. Only `check` can say whether it matters.
const SENSELESS: &str = "?";

/// What [`inspect`] writes. A `query` counts from 1; `None` is the first that is answered `unsat`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Every step and answer, in the script's own names.
    Text,
    /// Sizes and counts.
    Statistics,
    /// A picture of how an `unsat` follows from the assertions.
    Svg { query: Option<usize> },
    /// The same for Graphviz.
    Dot { query: Option<usize> },
    /// The script, byte for byte.
    Script,
    /// A certificate with only the steps and terms that the answers need.
    Trimmed,
    /// One SMT-LIB query for each lemma that the answers need.
    Lemmas,
    /// The assertions and lemmas behind an `unsat`, as propositional clauses.
    Dimacs { query: Option<usize> },
    /// The refutation of those clauses.
    Lrat { query: Option<usize> },
}

/// Writes one view of a certificate, as `prf` does. It does not check the proof.
///
/// ```
/// use warrant_solver::{Options, View, inspect, run_script};
///
/// let script = b"(declare-const x Real) (assert (< x x)) (check-sat)";
/// let certificate = run_script(script, Options::default()).certificate;
/// let mut inside = Vec::new();
/// inspect(&certificate, View::Script, &mut inside)?;
/// assert_eq!(inside, script);
/// # Ok::<(), warrant_solver::Error>(())
/// ```
///
/// # Errors
/// [`Error::Invalid`] if the certificate is damaged or lacks the answer that is asked for,
/// [`Error::TooLarge`] if the view would be out of all proportion to it, and [`Error::Output`] if `out` fails.
pub fn inspect(certificate: &[u8], view: View, out: &mut dyn Write) -> Result<(), Error> {
    let allowance = Allowance::new(certificate);
    let result = write_view(certificate, view, &allowance, &mut Guarded(&allowance, out));
    if allowance.is_used_up() {
        return Err(Error::TooLarge);
    }
    result.map_err(|failure| match failure {
        Failure::Invalid(cause) => Error::Invalid(cause),
        Failure::Output(error) => Error::Output(error),
    })
}

fn write_view(
    certificate: &[u8],
    view: View,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let proof = || Proof::read(certificate, allowance.clone());
    let graph = |query| {
        let proof = proof()?;
        let (query, last) = proof.refutation(query)?;
        let grounds = grounds::Tracer::new(&proof).grounds(query, last);
        Ok::<_, String>(Graph::new(&proof, &grounds, proof.name().as_deref()))
    };
    match view {
        View::Text => show::write(&proof()?, out)?,
        View::Statistics => stats::write(&proof()?, certificate.len(), out)?,
        View::Svg { query } => picture::write_svg(&graph(query)?, out)?,
        View::Dot { query } => picture::write_dot(&graph(query)?, out)?,
        View::Script => out.write_all(&script(certificate)?)?,
        View::Trimmed => out.write_all(&trim::trim(certificate)?)?,
        View::Lemmas => lemmas::write(&proof()?, out)?,
        View::Dimacs { query } => Refutation::new(&proof()?, query)?.write_dimacs(out)?,
        View::Lrat { query } => Refutation::new(&proof()?, query)?.write_lrat(out)?,
    }
    Ok(())
}

/// The proof in memory, or why it cannot be.
fn read(certificate: &[u8]) -> Result<Proof, Error> {
    let allowance = Allowance::new(certificate);
    let proof = Proof::read(certificate, allowance.clone());
    if allowance.is_used_up() { Err(Error::TooLarge) } else { proof.map_err(Error::Invalid) }
}

fn script(certificate: &[u8]) -> Result<Vec<u8>, String> {
    let mut script = Vec::new();
    records::for_each(certificate, |record, _| {
        if let Record::Script(bytes) = record {
            script.extend_from_slice(&bytes);
        }
        Ok(())
    })?;
    Ok(script)
}

enum Failure {
    Invalid(String),
    Output(io::Error),
}

impl From<String> for Failure {
    fn from(cause: String) -> Self {
        Self::Invalid(cause)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// `3 steps`, or `1 step`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
