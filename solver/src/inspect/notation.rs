//! How one operator, constant or sort is written. Signs are turned back into `or`, `<` and `>`.

use rustc_hash::FxHashMap;

use super::SENSELESS;
use super::proof::Proof;
use crate::number::{Layout, Rational};
use crate::smtlib::{float_operator_name, float_text, operator_name};
use crate::term::{Op, Relation, Sort, SortKind, Term, TermList, Terms};

/// The head and the operands with which a term is written.
pub(super) fn form(proof: &Proof, term: Term) -> (String, TermList) {
    let terms = &proof.terms;
    if let Some(pattern) = terms.float_constant(term) {
        return (constant(terms, &pattern.into(), terms.sort(term)), TermList::new());
    }
    let (op, mut operands) =
        (terms.op(term.unsigned()), TermList::from(terms.parts(term.unsigned())));
    // People write a constant on the right.
    let leads_with_constant = matches!(*operands, [left, right]
        if terms.constant(left).is_some() && terms.constant(right).is_none());
    let trails_constant = operands.last().is_some_and(|&last| terms.constant(last).is_some());
    let (head, is_reversed) = match (op, term.is_negated()) {
        (Op::True, true) => ("false", false),
        (Op::And, true) => return ("or".into(), operands.iter().map(|&part| !part).collect()),
        (Op::Forall(_), true) => return ("exists".into(), TermList::from(&[!operands[0]][..])),
        (Op::LessEqual, true) if trails_constant => (">", false),
        (Op::LessEqual, true) => ("<", true),
        (Op::BvUlt, true) => ("bvuge", false),
        (Op::BvSlt, true) => ("bvsge", false),
        (_, true) => return ("not".into(), TermList::from(&[!term][..])),
        (Op::LessEqual, false) if leads_with_constant => (">=", true),
        (Op::Equal, false) if leads_with_constant => ("=", true),
        (_, false) => return (head(proof, term), operands),
    };
    if is_reversed {
        operands.reverse();
    }
    (head.into(), operands)
}

fn head(proof: &Proof, term: Term) -> String {
    let terms = &proof.terms;
    let sort = terms.sort(term);
    if let Some(value) = terms.constant(term) {
        return constant(terms, value, sort);
    }
    let argument_sort = || terms.sort(terms.arguments(term)[0]);
    match terms.op(term) {
        Op::Symbol(symbol) => proof.outline.symbols[symbol.0 as usize].clone(),
        Op::Root { relation, index } => format!("root {} {index}", relation_name(relation)),
        Op::ConstantArray => {
            format!("(as const {})", sort_text(proof, sort, &FxHashMap::default()))
        }
        Op::Bit(position) => format!("bit {position}"),
        Op::Gate(table) => format!("gate #x{table:02x}"),
        Op::Float(operator) => float_operator_name(terms, operator, sort),
        Op::Construct(constructor) => proof.constructor_name(sort, constructor).into(),
        Op::Tester(it) => format!("(_ is {})", proof.constructor_name(argument_sort(), it)),
        Op::Selector(field) => proof.selector_name(argument_sort(), field).into(),
        Op::Forall(_) => "forall".into(),
        Op::Choice(position) => {
            let mut names =
                proof.outline.variable_names(terms, terms.body(term), position as usize, 0);
            format!("choice {}", names.next().unwrap_or_default())
        }
        op => operator_name(op),
    }
}

pub(super) fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "<",
        Relation::Greater => ">",
        _ => "=",
    }
}

pub(super) fn constant(terms: &Terms, value: &Rational, sort: Sort) -> String {
    let (magnitude, denominator) = (value.numerator().abs(), value.denominator());
    if let Some(format) = terms.sorts.format(sort) {
        let fits = magnitude.bits() <= format.width().into();
        return if fits { float_text(&magnitude, format) } else { SENSELESS.into() };
    }
    let width = terms.sorts.width(sort).map(|width| width as usize);
    let unsigned = match (width, magnitude.to_i64()) {
        (Some(width @ ..=64), Some(bits)) if width % 4 == 0 => format!("#x{bits:00$x}", width / 4),
        (Some(width @ ..=64), Some(bits)) => format!("#b{bits:0width$b}"),
        (Some(width), _) => format!("(_ bv{magnitude} {width})"),
        _ if !denominator.is_one() => format!("(/ {magnitude}.0 {denominator}.0)"),
        _ if sort == Sort::REAL => format!("{magnitude}.0"),
        _ => magnitude.to_string(),
    };
    if value.is_negative() { format!("(- {unsigned})") } else { unsigned }
}

/// `renamed` has the sorts that go by a name of our own.
pub(super) fn sort_text(proof: &Proof, sort: Sort, renamed: &FxHashMap<Sort, String>) -> String {
    let mut text = String::new();
    // `None` closes a list.
    let mut pending = vec![Some(sort)];
    while let Some(item) = pending.pop() {
        let Some(sort) = item else {
            text.push(')');
            continue;
        };
        let (name, parts) = match proof.terms.sorts.kind(sort) {
            _ if renamed.contains_key(&sort) => (renamed[&sort].clone(), Vec::new()),
            SortKind::Bool => ("Bool".into(), Vec::new()),
            SortKind::Int => ("Int".into(), Vec::new()),
            SortKind::Real => ("Real".into(), Vec::new()),
            SortKind::BitVector(width) => (format!("(_ BitVec {width})"), Vec::new()),
            SortKind::Float(it) => {
                (format!("(_ FloatingPoint {} {})", it.exponent, it.significand), Vec::new())
            }
            &SortKind::Array { index, element } => ("Array".into(), vec![index, element]),
            SortKind::Datatype(symbol, parts) => {
                (proof.outline.datatypes[symbol.0 as usize].sort.clone(), parts.clone())
            }
            SortKind::Declared(symbol, parts) => {
                (proof.outline.sorts[symbol.0 as usize].0.clone(), parts.clone())
            }
        };
        if !proof.allowance.admits_text(name.len()) {
            return SENSELESS.into();
        }
        text.extend((!text.is_empty()).then_some(' '));
        if !parts.is_empty() {
            text.push('(');
            pending.push(None);
        }
        text.push_str(&name);
        pending.extend(parts.into_iter().rev().map(Some));
    }
    text
}
