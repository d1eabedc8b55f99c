//! Refutes a script once each of its parts is refuted, by showing that their cases leave none out.

use rustc_hash::FxHashSet;

use super::problem::Formulas;
use crate::model::{Model, Value};
use crate::proof::{Context, Fact, Receipt};
use crate::smtlib::{Printer, Reader};
use crate::strategy::{Outcome, refute_cases};
use crate::term::{Op, Sort, Term, TermMap, Terms, Walk};

/// How much a message shows of a case that is left out: literals, and subterms of each.
const MOST_SHOWN: usize = 8;
const LARGEST_SHOWN: usize = 30;

/// What the refutation of one part has excluded.
pub(super) struct Case {
    /// It denies the conditions, and some of the script's own assumptions.
    clause: Fact,
    conditions: Vec<Term>,
}

impl Case {
    pub(super) fn new(clause: Fact, own: &Formulas) -> Self {
        let denied = clause.literals.iter().map(|&literal| !literal);
        Self { conditions: denied.filter(|it| !own.assumptions.contains(it)).collect(), clause }
    }
}

/// A clause that denies only the script's assumptions. The error says what is left out.
pub(super) fn close(
    cx: &mut Context,
    reader: &Reader,
    own: &Formulas,
    cases: Vec<Case>,
) -> Result<Receipt, String> {
    if let Some(case) = cases.iter().find(|case| case.conditions.is_empty()) {
        return Ok(case.clause.receipt.clone());
    }
    if cases.is_empty() {
        return Err("none is refuted".into());
    }
    // The first literal of each holds, unless one of the script's assumptions fails.
    let mut facts: Vec<Fact> = cases.iter().map(|case| denial(cx, case)).collect();
    let ranges = ranges(cx, own, &facts);
    facts.extend(ranges);
    let assumed: Vec<Term> = facts.iter().map(|fact| fact.literals[0]).collect();
    match refute_cases(cx, &assumed) {
        Outcome::Unsat { core, refutation } => {
            let mut core: FxHashSet<Term> = core.into_iter().collect();
            let lemma = Fact::new(&Vec::from_iter(core.iter().map(|&it| !it)), refutation);
            facts.retain(|fact| core.remove(&fact.literals[0]));
            let mut goal: Vec<Term> =
                facts.iter().flat_map(|it| &it.literals[1..]).copied().collect();
            goal.sort_unstable();
            goal.dedup();
            Ok(cx.resolve_until_false(&goal, facts.iter().chain([&lemma])).receipt)
        }
        Outcome::Sat(model) => Err(gap(Printer::new(reader, &cx.terms), &cx.terms, &cases, model)),
        Outcome::Unknown(..) => Err("their cases are not plainly all that there are".into()),
    }
}

/// The clause of a case, with one literal at its start for all its conditions.
fn denial(cx: &mut Context, Case { clause, conditions }: &Case) -> Fact {
    let others = clause.literals.iter().filter(|&&literal| !conditions.contains(&!literal));
    let goal: Vec<Term> = [!cx.terms.and(conditions)].iter().chain(others).copied().collect();
    let conjuncts: Vec<Fact> =
        (0..conditions.len()).map(|at| cx.conjunct(conditions, at)).collect();
    cx.resolve_until_false(&goal, conjuncts.iter().chain([clause]))
}

/// The conjuncts of the script that only compare the terms of the cases, with each other or with
/// constants. Cases that a person has made may rely on them.
fn ranges(cx: &mut Context, own: &Formulas, denials: &[Fact]) -> Vec<Fact> {
    let mut roles = Roles::default();
    denials.iter().for_each(|denial| roles.mention(&cx.terms, denial.literals[0]));
    let mut pending: Vec<Fact> = own.assertions.iter().map(|&term| cx.assume(term)).collect();
    pending.extend(own.assumptions.iter().map(|&term| cx.conjunct(&[term], 0)));
    let (mut ranges, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(fact) = pending.pop() {
        let whole = fact.literals[0];
        if !seen.insert(whole) {
            continue;
        }
        if cx.terms.op(whole) == Op::And {
            for (at, part) in cx.terms.arguments(whole).to_vec().into_iter().enumerate() {
                let link = cx.define_at(whole, &[at], &[part, !whole], &[]);
                let goal = [&[part], &fact.literals[1..]].concat();
                pending.push(cx.resolve_until_false(&goal, [&fact, &link]));
            }
        } else if roles.of(&cx.terms, whole) != Role::Foreign {
            ranges.push(fact);
        }
    }
    ranges
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Constant,
    /// A term of some case, or a formula that compares such terms.
    Mentioned,
    Foreign,
}

#[derive(Default)]
struct Roles {
    mentioned: TermMap<()>,
    known: TermMap<Role>,
}

impl Roles {
    fn mention(&mut self, terms: &Terms, root: Term) {
        let mut walk = Walk::from(root);
        while let Some(term) = walk.next(|it| terms.arguments(it), |it| self.mentioned.contains(it))
        {
            self.mentioned.insert(term, ());
        }
    }

    fn of(&mut self, terms: &Terms, root: Term) -> Role {
        let mut walk = Walk::from(root);
        while let Some(term) = walk.next(|it| terms.arguments(it), |it| self.known.contains(it)) {
            let below = terms.arguments(term).iter().filter_map(|&it| self.known.get(it)).max();
            let is_open = matches!(terms.op(term), Op::Symbol(_)) || terms.has_binding(term);
            let role = match below.copied().unwrap_or(Role::Constant) {
                Role::Constant if !is_open => Role::Constant,
                _ if self.mentioned.contains(term) => Role::Mentioned,
                role if !is_open && terms.sort(term) == Sort::BOOL => role,
                _ => Role::Foreign,
            };
            self.known.insert(term, role);
        }
        self.known.get(root).copied().unwrap_or(Role::Foreign)
    }
}

/// Describes a model of no case, by one condition of each that it falsifies.
fn gap(printer: Printer, terms: &Terms, cases: &[Case], mut model: Model) -> String {
    let mut literals = Vec::new();
    for case in cases {
        let mut conjuncts =
            case.conditions.iter().flat_map(|condition| match terms.op(*condition) {
                Op::And => terms.arguments(*condition),
                _ => std::slice::from_ref(condition),
            });
        let false_one = conjuncts.find(|&&it| model.evaluate(terms, it) == Value::Bool(false));
        literals.extend(false_one.map(|&it| !it).filter(|it| !literals.contains(it)));
    }
    let texts = literals.iter().map(|&literal| match printer.formula(literal, LARGEST_SHOWN) {
        Some(text) => String::from_utf8_lossy(&text).into_owned(),
        None => "...".into(),
    });
    let more = (literals.len() > MOST_SHOWN || literals.is_empty()).then(|| "...".into());
    let texts: Vec<String> = texts.take(MOST_SHOWN).chain(more).collect();
    format!("none refutes the case {}", texts.join(" and "))
}
