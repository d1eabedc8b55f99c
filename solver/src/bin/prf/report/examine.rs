//! Checks certificates on all cores. Each is read once, so that its verdicts, its digest and all
//! that is shown of it are about the same bytes.

use std::collections::BTreeMap;
use std::io::Read;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use warrant_checker::{Error, Report, gate};
use warrant_solver::Provenance;
use warrant_solver::for_prf::Dossier;

use super::digests::sha256;
use super::obligation::Names;
use super::vcheck::{self, Objection};

pub(super) struct Examination {
    pub(super) found: Result<Report, Error>,
    pub(super) provenance: Option<Provenance>,
    /// Of a certificate that is wrong, as much as can be read.
    pub(super) script: Vec<u8>,
    pub(super) name: String,
    pub(super) digest: Option<String>,
    pub(super) dossier: Dossier,
    /// Why the dossier has only the script, though the certificate is right.
    pub(super) obstacle: Option<String>,
    pub(super) objection: Option<Objection>,
}

impl Examination {
    /// Of a certificate of which nothing is known but this.
    pub(super) fn blank(path: &Path, names: &Names, found: Result<Report, Error>) -> Self {
        let (name, dossier) = (names.choose(path, None, None), Dossier::default());
        Self {
            found,
            provenance: None,
            script: Vec::new(),
            name,
            digest: None,
            dossier,
            obstacle: None,
            objection: None,
        }
    }

    fn of(path: &Path, names: &Names, second: Option<&Path>) -> Self {
        let mut bytes = Vec::new();
        if let Err(error) = gate::open(path).and_then(|mut file| file.read_to_end(&mut bytes)) {
            return Self::blank(path, names, Err(Error::Io(error)));
        }
        // An overflow ends a check by a panic, which must not hide the other certificates.
        let found = catch_unwind(|| warrant_checker::check(&bytes[..]))
            .unwrap_or_else(|_| Err(Error::Rejected("the checker could not go on".into())));
        let (provenance, script) = match &found {
            Ok(report) => (report.provenance().cloned(), report.script().to_vec()),
            Err(_) => Dossier::salvage(&bytes),
        };
        let name = names.choose(path, Some(&sha256(&script)), provenance.as_ref());
        let has_answers = found.as_ref().is_ok_and(|report| !report.verdicts().is_empty());
        let (dossier, obstacle) = match has_answers.then(|| Dossier::new(&bytes, &name)) {
            Some(Ok(dossier)) => (dossier, None),
            Some(Err(error)) => (Dossier::of_script(&script), Some(error.to_string())),
            None => (Dossier::of_script(&script), None),
        };
        let asked = second.zip(found.as_ref().ok());
        let objection = asked.and_then(|(program, it)| vcheck::objection(program, &bytes, it));
        let digest = Some(sha256(&bytes));
        Self { found, provenance, script, name, digest, dossier, obstacle, objection }
    }
}

/// Gives each certificate to `take`, in order. One that `timeout` leaves unfinished has no
/// examination, and its thread runs on until the process ends.
pub(super) fn for_each(
    paths: Vec<PathBuf>,
    names: &Arc<Names>,
    second: Option<&Path>,
    timeout: Duration,
    mut take: impl FnMut(&Path, Option<Examination>),
) {
    let deadline = Instant::now().checked_add(timeout).filter(|_| !timeout.is_zero());
    let (paths, next) = (Arc::new(paths), Arc::new(AtomicUsize::new(0)));
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let (sender, results) = mpsc::sync_channel(4 * cores);
    let mut has_workers = false;
    for _ in 0..cores.min(paths.len()) {
        let (paths, next, names, sender) =
            (paths.clone(), next.clone(), names.clone(), sender.clone());
        let second = second.map(Path::to_owned);
        let work = move || {
            while let position = next.fetch_add(1, Ordering::Relaxed)
                && let Some(path) = paths.get(position)
                && sender.send((position, Examination::of(path, &names, second.as_deref()))).is_ok()
            {
            }
        };
        has_workers |= thread::Builder::new().spawn(work).is_ok();
    }
    drop(sender);

    let receive = || match deadline {
        Some(deadline) => {
            results.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok()
        }
        None => results.recv().ok(),
    };
    let mut early = BTreeMap::new();
    for (position, path) in paths.iter().enumerate() {
        while !early.contains_key(&position)
            && let Some((done, examination)) = receive()
        {
            early.insert(done, examination);
        }
        let alone = || (!has_workers).then(|| Examination::of(path, names, second));
        take(path, early.remove(&position).or_else(alone));
    }
}
