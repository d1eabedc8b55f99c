//! Which engines a problem gets, and which modules each is made of.

use std::cell::RefCell;
use std::rc::Rc;

use super::features::Features;
use super::{Combination, Engine, Settings};
use crate::kernel::{Concern, Kernel, Module, Precedence, Roster};
use crate::limits::Unknown;
use crate::linear_form::is_leaf;
use crate::preprocess::{Preprocessor, Rewriter};
use crate::term::Op;
use crate::theory::Prover;
use crate::theory::arithmetic::cutsat::Cutsat;
use crate::theory::arithmetic::difference::Difference;
use crate::theory::arithmetic::division::Division;
use crate::theory::arithmetic::equation::{EqualityElimination, Splitting};
use crate::theory::arithmetic::finite_domain::FiniteDomain;
use crate::theory::arithmetic::fourier_motzkin::FourierMotzkin;
use crate::theory::arithmetic::ite::Multiplexers;
use crate::theory::arithmetic::linearization::{Aim, Linearization};
use crate::theory::arithmetic::nlsat::{Heuristic, Nlsat};
use crate::theory::arithmetic::simplex::{Equalities, Models, Simplex};
use crate::theory::bitvector::BitVectors;
use crate::theory::bitvector::conversion::{Conversions, Translation};
use crate::theory::boolean::Boolean;
use crate::theory::equality::{Equality, Instantiation, Pairs, Tactic};
use crate::theory::float::fields::Fields;
use crate::theory::float::reals::{Abstraction, RealConversions, Reals};

/// How an engine decides arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arithmetic {
    Simplex,
    Cutsat,
    FourierMotzkin,
    Difference,
    FiniteDomain,
    Nlsat(Heuristic),
    /// The simplex, with lemmas about products.
    Linearization(Aim),
    /// The same, with floats as rounded reals and not as bits. It only refutes.
    Rounding,
}

impl Arithmetic {
    /// What its lemmas about products are for, if it has them.
    fn aim(self) -> Option<Aim> {
        match self {
            Self::Linearization(aim) => Some(aim),
            Self::Rounding => Some(Aim::Refutation),
            _ => None,
        }
    }

    /// The engine that starts afresh in place of this one after each turn, if it is of that kind.
    pub(super) fn successor(self) -> Option<Self> {
        let Self::Nlsat(Heuristic::Shuffled(seed)) = self else { return None };
        Some(Self::Nlsat(Heuristic::Shuffled(seed + 1)))
    }
}

/// One engine of a portfolio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) arithmetic: Arithmetic,
    /// Its part of the work, relative to the other entries.
    pub(super) share: u64,
    /// Whether it works only as far as the others stall.
    pub(super) stands_by: bool,
    /// It matters only beside quantifiers.
    pub(super) tactic: Tactic,
    /// Without it, the engine must not meet a conversion.
    pub(super) translation: Option<Translation>,
}

impl Entry {
    /// Decides bit-vectors over the integers.
    fn on_words(aim: Aim) -> Self {
        Self { translation: Some(Translation::Everything), ..Arithmetic::Linearization(aim).into() }
    }

    pub(super) fn is_on_words(self) -> bool {
        self.translation == Some(Translation::Everything)
    }
}

impl From<Arithmetic> for Entry {
    fn from(arithmetic: Arithmetic) -> Self {
        Self { arithmetic, share: 1, stands_by: false, tactic: Tactic::Matching, translation: None }
    }
}

/// The engines that take turns, in the order of their first turn.
pub(super) fn portfolio(settings: Settings, features: Features) -> Result<Vec<Entry>, Unknown> {
    let mut entries = by_arithmetic(settings, features)?;
    // It soon gives up where it is of no use. Beside quantifiers, it would go on making instances.
    let share = if features.binders { 1 } else { 3 };
    entries.extend(features.floats.then_some(Entry { share, ..Arithmetic::Rounding.into() }));
    if features.conversions || features.binders {
        translate(&mut entries, settings, features);
    } else if features.bit_vectors && !features.floats && settings.engine == Engine::Auto {
        entries.push(Entry::on_words(Aim::Refutation));
        entries.extend(features.word_products.then(|| Entry::on_words(Aim::SmallModel)));
    }
    Ok(entries)
}

/// The first engine reasons about converted bit-vectors as words, and the others by their bits.
fn translate(entries: &mut Vec<Entry>, settings: Settings, features: Features) {
    entries.iter_mut().for_each(|entry| entry.translation = Some(Translation::Boundary));
    match settings.engine {
        Engine::Cutsat | Engine::Cdsat => entries[0].translation = Some(Translation::Linear),
        _ if features.binders => entries[0].translation = Some(Translation::Polynomial),
        Engine::Auto | Engine::Simplex => {
            let entry = Arithmetic::Linearization(Aim::Refutation).into();
            entries
                .insert(0, Entry { share: 2, translation: Some(Translation::Polynomial), ..entry });
        }
    }
}

fn by_arithmetic(settings: Settings, features: Features) -> Result<Vec<Entry>, Unknown> {
    let alone = |arithmetic: Arithmetic| Ok(vec![arithmetic.into()]);
    match settings.engine {
        _ if features.binders => Ok(quantified(settings, features)),
        Engine::Auto if is_difference_logic(features) => alone(Arithmetic::Difference),
        Engine::Auto if features.nonlinear => {
            // Most problems end within nlsat's first turn.
            let mut entries = nlsat(features);
            entries.splice(1..1, linearizing());
            // Beside functions and divisions nlsat finds models over the integers, but seldom refutes.
            if features.integers && features.is_combined() {
                entries[1].share = 3;
            }
            Ok(entries)
        }
        Engine::Simplex if features.nonlinear => Ok(linearizing()),
        Engine::Cdsat if features.nonlinear => Ok(nlsat(features)),
        Engine::Auto if features.integers && !features.reals => Ok(integers(features)),
        // Values on the trail refute some mixed problems on which branching drifts off.
        Engine::Auto if features.integers => Ok(vec![
            Entry { share: 2, ..Arithmetic::Simplex.into() },
            Entry { stands_by: true, ..Arithmetic::FourierMotzkin.into() },
        ]),
        Engine::Auto | Engine::Simplex => alone(Arithmetic::Simplex),
        Engine::Cutsat if features.reals || features.nonlinear => {
            Err(Unknown::Incomplete("cutsat handles only linear integer arithmetic"))
        }
        Engine::Cutsat => alone(Arithmetic::Cutsat),
        Engine::Cdsat => alone(Arithmetic::FourierMotzkin),
    }
}

fn is_difference_logic(features: Features) -> bool {
    let is_mixed = features.integers && features.reals;
    features.dense_differences
        && !features.conversions
        && !(is_mixed || features.functions || features.arrays || features.nonlinear)
}

/// Cutsat makes the default complete. It shines on plain systems of constraints, and elsewhere waits
/// until the simplex is seen to branch.
fn integers(features: Features) -> Vec<Entry> {
    let stands_by = features.connectives || features.functions || features.arrays;
    vec![
        Entry { share: 2, ..Arithmetic::Simplex.into() },
        Entry { stands_by, ..Arithmetic::Cutsat.into() },
    ]
}

fn linearizing() -> Vec<Entry> {
    let entry = |aim| Arithmetic::Linearization(aim).into();
    vec![entry(Aim::Refutation), entry(Aim::SmallModel)]
}

fn nlsat(features: Features) -> Vec<Entry> {
    let mut heuristics = vec![Heuristic::Active, Heuristic::Fixed, Heuristic::Shuffled(0)];
    heuristics.extend(features.integers.then_some(Heuristic::Small));
    let entry = |heuristic| Arithmetic::Nlsat(heuristic).into();
    heuristics.into_iter().map(entry).collect()
}

/// Beside quantifiers any theory can turn up, so the simplex leads and has the lemmas about products
/// in reserve. Engines differ in how they pick instances.
fn quantified(settings: Settings, features: Features) -> Vec<Entry> {
    let arithmetic = match settings.engine {
        Engine::Cdsat => Arithmetic::Nlsat(Heuristic::Active),
        _ => Arithmetic::Linearization(Aim::Refutation),
    };
    let entry = |tactic, share| Entry { tactic, share, ..arithmetic.into() };
    let mut entries = vec![entry(Tactic::Matching, 2), entry(Tactic::Enumerating, 1)];
    if settings.is_model_based && features.binds_elements && !features.binds_numbers {
        entries.iter_mut().for_each(|entry| entry.share *= 2);
        entries.push(entry(Tactic::Shrinking, 1));
    }

    if features.nonlinear && settings.engine == Engine::Auto {
        entries.push(Arithmetic::Nlsat(Heuristic::Active).into());
    }
    entries
}

/// What a kernel is built for.
pub(super) struct Blueprint<'a> {
    pub(super) settings: Settings,
    pub(super) features: Features,

    /// Rewrites the instances of quantifiers as the assertions were rewritten.
    pub(super) simplifier: &'a Rc<RefCell<Preprocessor>>,
}

pub(super) fn kernel(entry: Entry, blueprint: &Blueprint) -> Kernel {
    let features = blueprint.features;
    let precedence = match entry.arithmetic {
        _ if features.bit_vectors || features.floats => Precedence::Oldest,
        Arithmetic::Simplex | Arithmetic::Difference => Precedence::Youngest,
        _ => Precedence::FirstMentioned,
    };
    Kernel::new(modules(entry, blueprint, Some(small_prover)), precedence)
}

/// For small facts of any theory. Bit-vectors are decided as integers, so their width hardly matters.
pub(super) fn small_prover() -> Kernel {
    let (settings, features) = (Settings::default(), Features::default());
    let blueprint = Blueprint { settings, features, simplifier: &Rc::default() };
    Kernel::new(
        modules(Entry::on_words(Aim::Refutation), &blueprint, None),
        Precedence::FirstMentioned,
    )
}

/// A module comes after those whose values it reads in its final check. One that the features do not
/// call for waits for its first term.
fn modules(
    entry: Entry,
    &Blueprint { settings, features, simplifier }: &Blueprint,
    prover: Option<Prover>,
) -> Roster {
    let is_combined = features.is_combined();
    let mut roster = Roster::default();
    let unless = |is_needed: bool, concern: Concern| (!is_needed).then_some(concern);
    roster.add(Box::new(Boolean::new(is_combined)), None);

    let for_numbers = unless(features.numbers, |terms, term| terms.sort(term).is_numeric());
    roster.add(Box::new(Multiplexers::default()), for_numbers);
    roster.add(Box::new(Division), for_numbers);
    for module in arithmetic_modules(entry.arithmetic, features) {
        roster.add(module, for_numbers);
    }
    if let Some(aim) = entry.arithmetic.aim() {
        let is_product: Concern =
            |terms, term| terms.op(term) == Op::Multiply && is_leaf(terms, term);
        roster.add(Box::new(Linearization::new(aim)), unless(features.nonlinear, is_product));
    }

    let for_words = unless(features.bit_vectors, |terms, term| {
        terms.width(term) > 0 || matches!(terms.op(term), Op::Gate(_))
    });
    let bit_vectors = BitVectors::new(is_combined, prover);
    match entry.translation {
        Some(it) => roster.add(
            Box::new(Conversions::new(bit_vectors, it, Box::new(Rewriter::default()))),
            for_words,
        ),
        None => roster.add(Box::new(bit_vectors), for_words),
    }

    let is_abstract = entry.arithmetic == Arithmetic::Rounding;
    if is_abstract {
        roster.add(Box::new(Reals::new(features.binders)), None);
    } else {
        let for_floats = unless(features.floats, |terms, term| terms.format(term).is_some());
        roster.add(Box::new(Fields::new(simplifier.clone())), for_floats);
        roster.add(Box::new(RealConversions::default()), Some(RealConversions::is_concerned));
    }

    let pairs =
        if settings.combination == Combination::AllPairs { Pairs::All } else { Pairs::CaredFor };
    let instantiation = features.binders.then(|| Instantiation {
        simplifier: simplifier.clone(),
        tactic: entry.tactic,
        is_model_based: settings.is_model_based,
    });
    let equality = Equality::new(pairs, instantiation);
    roster.add(Box::new(equality), unless(is_combined, Equality::is_concerned));
    if is_abstract {
        roster.add(Box::new(Abstraction), None);
    }
    roster
}

fn arithmetic_modules(arithmetic: Arithmetic, features: Features) -> Vec<Box<dyn Module>> {
    let eager = || Box::new(EqualityElimination::new(Splitting::Eager));
    match arithmetic {
        Arithmetic::Difference => vec![Box::new(Difference::new()), eager()],
        Arithmetic::Linearization(_) | Arithmetic::Rounding
            if (features.nonlinear || arithmetic == Arithmetic::Rounding) && !features.binders =>
        {
            vec![Box::new(Simplex::new(Models::AsFound, Equalities::Implicit)), eager()]
        }
        Arithmetic::Simplex | Arithmetic::Linearization(_) | Arithmetic::Rounding => {
            let equalities =
                if features.binders { Equalities::Propagated } else { Equalities::OnDemand };
            let simplex = Simplex::new(Models::Mutated, equalities);
            let splitting = if features.is_combined() { Splitting::Lazy } else { Splitting::Eager };
            vec![Box::new(simplex), Box::new(EqualityElimination::new(splitting))]
        }
        Arithmetic::FiniteDomain => vec![Box::new(FiniteDomain::default()), eager()],
        Arithmetic::Cutsat => vec![Box::new(Cutsat::default()), eager()],
        Arithmetic::FourierMotzkin => vec![Box::new(FourierMotzkin::default())],
        Arithmetic::Nlsat(heuristic) => vec![Box::new(Nlsat::new(heuristic))],
    }
}
