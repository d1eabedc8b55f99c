//! The forgery campaign: honest steps and certificates, changed a little, are offered to the
//! checker. An independent oracle tries to refute each that it accepts. To show that the oracle
//! would notice, it is also set on a share of those that the checker rejects.

mod changes;
mod claims;
mod exchanges;
mod finite;
mod floats;
mod guesses;
mod honest;
mod lemma;
mod oracle;
mod reader;
mod scripts;
mod story;
mod terms;

use std::collections::BTreeMap;
use std::{fmt, io};

use fastrand::Rng;
use warrant_checker::Report;
use warrant_proof_format::{Answer, Record, Rule, Slot, encode, header};
use warrant_solver::{View, inspect};

use crate::Options;
use honest::{solve, source, steps_by_kind};
use lemma::Lemma;
use story::Story;
use terms::Terms;

const MOST_TERMS: usize = 150;
const FORGERIES_PER_LEMMA: usize = 40;
const GUESSES_PER_SEED: usize = 60;
const FORGERIES_PER_STORY: usize = 500;
/// One in this many forged Cell steps is offered again, after others in one certificate.
const SEQUEL: u32 = 4;
/// One in this many accepted lemmas is kept for another solver.
const SECOND_OPINION: u32 = 100;

/// The counts for one rule or one kind of edit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Row {
    /// Without those that were rejected for an ill-sorted term.
    pub forged: u64,
    pub accepted: u64,
    /// Rejected, and given to the oracle. A lemma with only a hint changed is not.
    pub audited: u64,
    /// Audited, and shown to be false.
    pub refuted: u64,
}

#[derive(Default)]
pub struct Campaign {
    pub rows: BTreeMap<&'static str, Row>,
    /// Each forgery that the checker accepted and the oracle refuted, and each step whose fate
    /// depended on unrelated steps before it.
    pub falsehoods: Vec<String>,
    audit: u32,
    kept: Vec<Vec<Record<'static>>>,
}

impl Campaign {
    /// One in `audit` rejected forgeries goes to the oracle.
    pub fn new(audit: u32) -> Self {
        Self { audit, ..Self::default() }
    }

    /// One seed's share of every kind of forgery but those with an oracle of their own:
    /// [`Self::forge_finite`] and [`Self::forge_floats`].
    pub fn forge(&mut self, seed: u64) -> io::Result<()> {
        self.forge_lemmas(seed)?;
        self.guess_lemmas(seed)?;
        if seed.is_multiple_of(4) { self.forge_story(seed) } else { Ok(()) }
    }

    /// Forges the steps of theory rules in the certificate of one script.
    pub fn forge_lemmas(&mut self, seed: u64) -> io::Result<()> {
        let rng = &mut Rng::with_seed(seed);
        let (script, options, favourite) = source(seed, rng);
        let records = solve(&script, options)?;
        let signatures = reader::signatures(&script).ok_or(io::ErrorKind::InvalidData)?;
        let terms = Terms { signatures, ..Terms::defined_by(&records) };
        for mut steps in steps_by_kind(&records, &terms) {
            rng.shuffle(&mut steps);
            let share = match favourite {
                None => 1,
                Some(name) if name == rule_name(&steps[0].1) => (8 * steps.len()).min(32),
                Some(_) => usize::from(matches!(steps[0].1, Rule::Cut(_))),
            };
            for (clause, rule) in steps.into_iter().cycle().take(share) {
                let lemma = Lemma::new(&terms, clause, rule);
                if lemma.terms.nodes.len() <= MOST_TERMS {
                    self.forge_lemma(seed, &lemma, rng)?;
                }
            }
        }
        Ok(())
    }

    /// An accepted forgery is forged further, which reaches steps that the solver never writes.
    fn forge_lemma(&mut self, seed: u64, honest: &Lemma, rng: &mut Rng) -> io::Result<()> {
        warrant_checker::check(&bytes(&honest.records())?[..]).map_err(io::Error::other)?;
        let (mut original, row) = (honest.clone(), rule_name(&honest.rule));
        let mut accepted = vec![honest.clone()];
        for _ in 0..FORGERIES_PER_LEMMA {
            let Some(mut forgery) = (0..8).find_map(|_| original.changed(rng)) else { continue };
            if rng.u8(..4) == 0 {
                forgery = forgery.changed(rng).unwrap_or(forgery);
            }
            let is_accepted = self.offer_lemma(seed, row, &forgery, Some(&original), rng)?;
            if matches!(forgery.rule, Rule::Cell(_)) && rng.u32(..SEQUEL) == 0 {
                let earlier = rng.choice(&accepted).into_iter().chain([&original]);
                self.offer_sequel(seed, earlier, &forgery, is_accepted, rng)?;
            }
            if is_accepted {
                accepted.push(forgery.clone());
                original = if rng.u8(..4) == 0 { honest.clone() } else { forgery };
            }
        }
        Ok(())
    }

    /// The checker keeps polynomials, roots and the sample from one Cell step to the next. After
    /// steps that are much like it, a step must fare as it did alone, be it true or not.
    fn offer_sequel<'a>(
        &mut self,
        seed: u64,
        earlier: impl Iterator<Item = &'a Lemma>,
        lemma: &'a Lemma,
        is_accepted_alone: bool,
        rng: &mut Rng,
    ) -> io::Result<()> {
        const NAME: &str = "Cell, after others";
        let Some(records) = Lemma::in_turn(earlier.chain([lemma])) else { return Ok(()) };
        let oracle = |_: Option<&Report>, rng: &mut Rng| Some(lemma.is_refuted(rng));
        if self.offer(seed, NAME, &records, oracle, rng)? != is_accepted_alone {
            let alone = if is_accepted_alone { "accepted" } else { "rejected" };
            self.falsehoods.push(format!("seed {seed}, {alone} only alone:\n{}", shown(&records)));
        }
        Ok(())
    }

    /// Offers Cooper and Cell steps that no solver wrote.
    pub fn guess_lemmas(&mut self, seed: u64) -> io::Result<()> {
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..GUESSES_PER_SEED {
            let guesses =
                [("Cooper, guessed", guesses::cooper(rng)), ("Cell, guessed", guesses::cell(rng))];
            for (row, guess) in guesses {
                self.offer_lemma(seed, row, &guess.ok_or(io::ErrorKind::InvalidData)?, None, rng)?;
            }
        }
        Ok(())
    }

    /// Forges the steps, answers, models, interpolants and script of one certificate with scopes.
    pub fn forge_story(&mut self, seed: u64) -> io::Result<()> {
        let rng = &mut Rng::with_seed(seed);
        let script = scripts::scopes(rng);
        let honest = Story { records: solve(&script, Options::default())?, script };
        warrant_checker::check(&bytes(&honest.records())?[..]).map_err(io::Error::other)?;
        for _ in 0..FORGERIES_PER_STORY {
            if let Some((row, forgery)) = honest.changed(rng) {
                let oracle =
                    |report: Option<&Report>, rng: &mut Rng| forgery.is_refuted(report, rng);
                self.offer(seed, row, &forgery.records(), oracle, rng)?;
            }
        }
        Ok(())
    }

    fn offer_lemma(
        &mut self,
        seed: u64,
        name: &'static str,
        lemma: &Lemma,
        original: Option<&Lemma>,
        rng: &mut Rng,
    ) -> io::Result<bool> {
        let is_new = || original.is_none_or(|original| original.claim() != lemma.claim());
        let oracle = |_: Option<&Report>, rng: &mut Rng| is_new().then(|| lemma.is_refuted(rng));
        let is_accepted = self.offer(seed, name, &lemma.records(), oracle, rng)?;
        self.kept.extend((is_accepted && rng.u32(..SECOND_OPINION) == 0).then(|| lemma.records()));
        Ok(is_accepted)
    }

    /// Whether the checker accepts the records, and the oracle does not object.
    fn offer(
        &mut self,
        seed: u64,
        name: &'static str,
        records: &[Record],
        is_refuted: impl Fn(Option<&Report>, &mut Rng) -> Option<bool>,
        rng: &mut Rng,
    ) -> io::Result<bool> {
        let outcome = crate::keep::check_and_keep("forged", &bytes(records)?);
        if outcome.as_ref().is_err_and(|error| error.to_string().contains("(Term)")) {
            return Ok(false);
        }
        let row = self.rows.entry(name).or_default();
        row.forged += 1;
        if let Ok(report) = &outcome {
            row.accepted += 1;
            if is_refuted(Some(report), rng) != Some(true) {
                return Ok(true);
            }
            self.falsehoods.push(format!("seed {seed}, {name}:\n{}", shown(records)));
        } else if rng.u32(..self.audit) == 0
            && let Some(is_refuted) = is_refuted(None, rng)
        {
            row.audited += 1;
            row.refuted += u64::from(is_refuted);
        }
        Ok(false)
    }

    /// Writes a sample of the accepted lemmas as SMT-LIB queries, which must all be `unsat`.
    pub fn write_sample(&self, out: &mut dyn io::Write) -> io::Result<()> {
        for lemma in &self.kept {
            // `prf lemmas` writes only what an answer names, and does not check that answer.
            let records = [lemma, &[Record::Answer(Answer::Unsat(Slot(0)))][..]].concat();
            inspect(&bytes(&records)?, View::Lemmas, out)
                .map_err(|it| io::Error::other(it.to_string()))?;
        }
        Ok(())
    }
}

impl fmt::Display for Campaign {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{:20}   forged accepted  audited  refuted", "")?;
        for (name, Row { forged, accepted, audited, refuted }) in &self.rows {
            writeln!(f, "{name:20}{forged:9}{accepted:9}{audited:9}{refuted:9}")?;
        }
        let forged: u64 = self.rows.values().map(|row| row.forged).sum();
        writeln!(f, "{forged} forged, {} falsehoods accepted", self.falsehoods.len())
    }
}

fn rule_name(rule: &Rule) -> &'static str {
    match rule {
        Rule::Assume => "Assume",
        Rule::Resolve => "Resolve",
        Rule::Define { .. } => "Define",
        Rule::Congruence(_) => "Congruence",
        Rule::Normalize(..) => "Normalize",
        Rule::Cut(_) => "Cut",
        Rule::Cooper(_) => "Cooper",
        Rule::Cell(_) => "Cell",
        Rule::Arrange { .. } => "Arrange",
        Rule::Permute(..) => "Permute",
        _ => "another rule",
    }
}

fn bytes(records: &[Record]) -> io::Result<Vec<u8>> {
    let mut bytes = header();
    records.iter().try_for_each(|record| encode(record, &mut bytes))?;
    Ok(bytes)
}

fn shown(records: &[Record]) -> String {
    let line = |record: &Record| match record {
        Record::Script(text) => format!("{}\n", String::from_utf8_lossy(text)),
        _ => format!("{record:?}\n"),
    };
    records.iter().map(line).collect()
}
