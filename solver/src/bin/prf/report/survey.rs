//! Puts each certificate to the gate, and adds the scripts that have none.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use warrant_checker::gate::{self, Status};
use warrant_checker::{Refusal, Report, Verdict};
use warrant_solver::for_prf::{Dossier, printable};

use super::Arguments;
use super::archive::Archive;
use super::digests::{Digests, sha256};
use super::examine::{self, Examination};
use super::obligation::{Names, Obligation, shown};

const MOST_REFUSALS: usize = 10;

pub(super) struct Survey {
    /// The worst come first.
    pub(super) obligations: Vec<Obligation>,
    pub(super) status: Status,
    pub(super) archive: Archive,
    pub(super) digests: Digests,
}

impl Survey {
    pub(super) fn of(arguments: &Arguments, certificates: Vec<PathBuf>) -> Self {
        let (obligations, archive, digests) = Default::default();
        let mut survey = Self { obligations, status: Status::Verified, archive, digests };
        let names = Arc::new(Names::new(&arguments.gate));
        let second = arguments.vcheck.as_deref();
        examine::for_each(certificates, &names, second, arguments.timeout, |path, examination| {
            let limit = examination.is_none().then_some("the time limit was reached");
            let blank = || Examination::blank(path, &names, Ok(Report::default()));
            survey.add(arguments, &names, path, examination.unwrap_or_else(blank), limit);
        });
        survey.note_copies();
        survey.add_missing(arguments, &names);
        for (digest, paths) in &names.scripts {
            paths.iter().for_each(|path| survey.digests.add(path, digest));
        }
        survey.archive.close_volume();
        survey.obligations.sort_by_key(|it| (it.standing, !it.is_vacuous()));
        survey
    }

    fn add(
        &mut self,
        arguments: &Arguments,
        names: &Names,
        path: &Path,
        examination: Examination,
        limit: Option<&str>,
    ) {
        let Examination { found, provenance, script, name, digest, dossier, obstacle, objection } =
            examination;
        let (mut status, mut reason) = arguments.gate.judge(found.as_ref(), limit);
        if let Some((worse, why)) = objection.filter(|_| status == Status::Verified) {
            (status, reason) = (worse, Some(why));
        }
        let warning = warning(&dossier);
        let obstacle = obstacle.map(|it| format!("what the answers rest on is not known: {it}"));
        let doubt = warning.as_ref().or(obstacle.as_ref());
        if arguments.deny_vacuous && status == Status::Verified && doubt.is_some() {
            (status, reason) = (Status::Rejected, doubt.cloned());
        }
        self.status = gate::worst([self.status, status]);
        digest.iter().for_each(|digest| self.digests.add(path, digest));

        let report = found.unwrap_or_default();
        let count = |verdict| report.verdicts().iter().filter(|&&it| it == verdict).count();
        let refusals = report.refusals().iter().take(MOST_REFUSALS).map(refusal);
        let script_digest = (!script.is_empty()).then(|| sha256(&script));
        let text = |text: &str| printable(text.as_bytes());
        self.obligations.push(Obligation {
            name,
            label: provenance.as_ref().and_then(|it| it.label.as_deref()).map(text),
            standing: status.into(),
            reason: reason.map(|it| text(it.trim_start_matches("rejected: "))),
            warning,
            notes: obstacle.into_iter().chain(refusals).collect(),
            sat: count(Verdict::Sat),
            unsat: count(Verdict::Unsat),
            unknown: count(Verdict::Unknown),
            rules: report.steps_by_rule().to_vec(),
            certificate: Some(shown(path)),
            certificate_digest: digest,
            scripts: names.files(script_digest.as_deref()).iter().map(|it| shown(it)).collect(),
            script_digest,
            shelf: self.archive.add(dossier, provenance, &report),
        });
    }

    /// One certificate that has overwritten another shows so even without `--problem`.
    fn note_copies(&mut self) {
        let mut holders = HashMap::<_, Vec<_>>::new();
        for (position, obligation) in self.obligations.iter().enumerate() {
            if let Some(digest) = obligation.certificate_digest.clone() {
                holders.entry(digest).or_default().push(position);
            }
        }
        for group in holders.values().filter(|group| group.len() > 1) {
            for &position in group {
                let other = &self.obligations[group[usize::from(position == group[0])]];
                let note = format!("the certificate has the same bytes as {}", other.file());
                self.obligations[position].notes.push(note);
            }
        }
    }

    /// A script whose certificate has failed is in that certificate's row already.
    fn add_missing(&mut self, arguments: &Arguments, names: &Names) {
        let unproved = arguments.gate.unproved();
        if !unproved.is_empty() {
            self.status = gate::worst([self.status, Status::Incomplete]);
        }
        let listed: HashSet<_> =
            self.obligations.iter().flat_map(|it| it.script_digest.clone()).collect();
        let scripts = arguments.gate.scripts.get().into_iter().flatten();
        let files = scripts.flat_map(|(bytes, it)| it.0.iter().map(move |path| (path, bytes)));
        let mut files: Vec<_> = files.filter(|(path, _)| unproved.contains(path)).collect();
        files.sort();
        for (path, bytes) in files {
            let digest = sha256(bytes);
            if !listed.contains(&digest) {
                self.obligations.push(Obligation {
                    name: names.of_script(path),
                    reason: Some("no certificate holds this script".into()),
                    scripts: vec![shown(path)],
                    script_digest: Some(digest),
                    shelf: self.archive.add(Dossier::of_script(bytes), None, &Report::default()),
                    ..Obligation::default()
                });
            }
        }
    }
}

fn warning(dossier: &Dossier) -> Option<String> {
    let numbered = (1..).zip(&dossier.findings);
    let mut warnings = numbered.filter_map(|(query, it)| Some((query, it.warning.as_ref()?)));
    let (query, first) = warnings.next()?;
    Some(match warnings.count() {
        _ if dossier.findings.len() == 1 => first.clone(),
        0 => format!("query {query} is {first}"),
        others => format!("query {query} is {first}; likewise {others} more"),
    })
}

fn refusal(Refusal { text, cause, queries_before, .. }: &Refusal) -> String {
    let (query, text, cause) = (queries_before + 1, printable(text), printable(cause));
    format!("refused before query {query}: {text}: {cause}")
}
