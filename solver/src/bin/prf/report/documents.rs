//! The page and the JUnit file. Their templates escape every text that is not marked `safe`.

use std::collections::BTreeSet;

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};
use warrant_checker::gate::Status;
use warrant_solver::for_prf::printable;

use super::Arguments;
use super::digests::sha256;
use super::obligation::{Obligation, Standing, shown};
use super::survey::Survey;

const SCRIPT: &str = include_str!("../../../../templates/page.js");
const STYLE: &str = include_str!("../../../../templates/page.css");
/// The table has them all.
const MOST_COMPLAINTS: usize = 25;
const MOST_PATHS: usize = 4;

/// What is said of the evidence as a whole.
pub(super) struct Summary<'a> {
    arguments: &'a Arguments,
    survey: &'a Survey,
    passed_over: Vec<String>,
}

#[derive(Template)]
#[template(path = "page.html")]
struct Page<'a> {
    summary: &'a Summary<'a>,
}

#[derive(Template)]
#[template(path = "junit.xml")]
struct Junit<'a> {
    summary: &'a Summary<'a>,
}

impl<'a> Summary<'a> {
    pub(super) fn new(
        arguments: &'a Arguments,
        survey: &'a Survey,
        passed_over: Vec<String>,
    ) -> Self {
        Self { arguments, survey, passed_over }
    }

    pub(super) fn page(&self) -> askama::Result<String> {
        Page { summary: self }.render()
    }

    pub(super) fn junit(&self) -> askama::Result<String> {
        Junit { summary: self }.render()
    }

    pub(super) fn totals(&self) -> String {
        let counts = self.counts().map(|(word, count)| format!("{count} {word}"));
        format!("{}; {} vacuous", counts.join(", "), self.vacuous())
    }

    /// Those that occur.
    fn standings(&self) -> String {
        let counts = self.counts().into_iter().filter(|&(_, count)| count > 0);
        Vec::from_iter(counts.map(|(word, count)| format!("{count} {word}"))).join(", ")
    }

    fn all(&self) -> &[Obligation] {
        &self.survey.obligations
    }

    fn count(&self, is_counted: impl Fn(&Obligation) -> bool) -> usize {
        self.all().iter().filter(|it| is_counted(it)).count()
    }

    fn counts(&self) -> [(&'static str, usize); Standing::ALL.len()] {
        Standing::ALL.map(|standing| (standing.word(), self.count(|it| it.standing == standing)))
    }

    fn vacuous(&self) -> usize {
        self.count(Obligation::is_vacuous)
    }

    fn errors(&self) -> usize {
        self.count(|it| it.standing == Standing::Unreadable)
    }

    /// With the errors.
    fn failures(&self) -> usize {
        self.count(|it| it.standing != Standing::Verified)
    }

    fn passes(&self) -> bool {
        self.survey.status == Status::Verified
    }

    fn headline(&self) -> &'static str {
        match self.passes() {
            false => "The gate fails",
            true if self.reservations().is_empty() => "The gate passes",
            true => "The gate passes, with reservations",
        }
    }

    fn title(&self) -> String {
        printable(self.arguments.title.as_bytes())
    }

    /// The obligations at the top, and how many more would belong there.
    fn complaints(&self) -> (&[Obligation], usize) {
        let count = self.count(|it| it.complaint().is_some());
        (&self.all()[..count.min(MOST_COMPLAINTS)], count.saturating_sub(MOST_COMPLAINTS))
    }

    /// What a gate that passes may still not mean.
    fn reservations(&self) -> Vec<String> {
        let gate = &self.arguments.gate;
        let counted = |count, what| (count > 0).then(|| format!("{what}: {count}."));
        let sat = if gate.expect.is_some() { 0 } else { self.count(|it| it.sat > 0) };
        let reservations = [
            gate.problem.is_none().then(|| {
                "No scripts were given (--problem), so missing evidence would not show.".into()
            }),
            counted(
                sat,
                "No verdict was demanded (--expect). Obligations with a sat, which may be a counterexample",
            ),
            counted(self.vacuous(), "Vacuous obligations, whose proof does not use the goal"),
            counted(self.count(|it| !it.notes.is_empty()), "Obligations with a note"),
        ];
        let passed_over =
            self.passed_over.iter().map(|it| format!("The run {}.", printable(it.as_bytes())));
        reservations.into_iter().flatten().chain(passed_over).collect()
    }

    fn evidence(&self) -> String {
        let paths = &self.arguments.gate.evidence;
        let first: Vec<_> = paths.iter().take(MOST_PATHS).map(|path| shown(path)).collect();
        match paths.len() - first.len() {
            0 => first.join(", "),
            others => format!("{} and {others} more", first.join(", ")),
        }
    }

    /// What `--problem` names, and how many of its scripts have a verified certificate.
    fn scripts(&self) -> Option<String> {
        let gate = &self.arguments.gate;
        let count: usize = gate.scripts.get()?.values().map(|it| it.0.len()).sum();
        let verified = self.all().iter().filter(|it| it.standing == Standing::Verified);
        let proved = BTreeSet::from_iter(verified.flat_map(|it| &it.scripts)).len();
        Some(format!(
            "{}: {proved} of {count} have a verified certificate",
            shown(gate.problem.as_ref()?)
        ))
    }

    fn demands(&self) -> String {
        let verdict = self.arguments.gate.expect.as_deref().unwrap_or("sat or unsat");
        let goal = if self.arguments.deny_vacuous { ", and no proof is vacuous" } else { "" };
        let checkers = if self.arguments.vcheck.is_some() { " by both checkers" } else { "" };
        format!("That every query is a verified {verdict}{checkers}{goal}")
    }

    fn evidence_digest(&self) -> String {
        sha256(&self.survey.digests.list())
    }
}

impl Page<'_> {
    /// The browser runs and applies only what is ours, and fetches nothing.
    fn policy() -> String {
        let [script, style] = [SCRIPT, STYLE].map(|it| BASE64_STANDARD.encode(Sha256::digest(it)));
        format!("default-src 'none'; script-src 'sha256-{script}'; style-src 'sha256-{style}'")
    }
}
