//! Writes a model as a revision of the one before it. Neighbouring queries mostly have nearly the
//! same model, so a run of `sat` answers then costs what changes between them.

use rustc_hash::FxHashMap;
use warrant_proof_format::{Answer, Interpretation, Model, Revision, Value, ValueRef};

/// The answer that gives the checker the meanings of `new`. `held` is the model that it has, before
/// and after.
pub(super) fn answer(held: &mut Model, new: Model) -> Answer {
    if !held.interpretations.is_empty() {
        let revision = difference(held, &new);
        let whole = size(&new.values, &new.interpretations);
        // Values that are no longer used pile up until a model is written whole.
        if revision_size(&revision) < whole && size(&held.values, []) <= 2 * whole {
            held.revise(&revision);
            return Answer::Revised(revision);
        }
    }
    held.clone_from(&new);
    Answer::Sat(new)
}

fn difference(old: &Model, new: &Model) -> Revision {
    let (values, places) = place_values(&old.values, &new.values);
    let mut tables: FxHashMap<_, _> =
        old.interpretations.iter().map(|table| (table.function, table)).collect();
    let changed = new.interpretations.iter().filter_map(|table| {
        let old = tables.remove(&table.function);
        change(old, moved_table(table, &places))
    });
    let changed = changed.collect();
    let functions = old.interpretations.iter().map(|table| table.function);
    let removed = functions.filter(|function| tables.contains_key(function)).collect();
    Revision { values, removed, changed }
}

/// The values to append to `old`, and where each of `new` then is.
fn place_values(old: &[Value], new: &[Value]) -> (Vec<Value>, Vec<ValueRef>) {
    let known: FxHashMap<&Value, u32> = old.iter().zip(0..).collect();
    let (mut appended, mut places) = (Vec::new(), Vec::new());
    for value in new {
        let value = moved_value(value, &places);
        let place = known.get(&value).copied().unwrap_or_else(|| {
            appended.push(value);
            (old.len() + appended.len() - 1) as u32
        });
        places.push(ValueRef(place));
    }
    (appended, places)
}

fn moved_value(value: &Value, places: &[ValueRef]) -> Value {
    let moved = |at: &ValueRef| places[at.0 as usize];
    match value {
        Value::Array { entries, default } => Value::Array {
            entries: entries.iter().map(|(index, held)| (moved(index), moved(held))).collect(),
            default: moved(default),
        },
        &Value::Constructed { constructor, ref fields } => {
            Value::Constructed { constructor, fields: fields.iter().map(moved).collect() }
        }
        _ => value.clone(),
    }
}

fn moved_table(table: &Interpretation, places: &[ValueRef]) -> Interpretation {
    let moved = |at: &ValueRef| places[at.0 as usize];
    let entry =
        |(arguments, result): &(Vec<_>, _)| (arguments.iter().map(moved).collect(), moved(result));
    let entries = table.entries.iter().map(entry).collect();
    Interpretation { function: table.function, entries, default: moved(&table.default) }
}

/// What `new` adds to `old` and the positions that it lacks, unless the two are the same.
fn change(
    old: Option<&Interpretation>,
    mut new: Interpretation,
) -> Option<(Interpretation, Vec<u32>)> {
    let Some(old) = old else { return Some((new, Vec::new())) };
    if *old == new {
        return None;
    }
    let mut positions: FxHashMap<_, usize> = old.entries.iter().zip(0..).collect();
    let mut stays = vec![false; old.entries.len()];
    new.entries.retain(|entry| positions.remove(entry).inspect(|&at| stays[at] = true).is_none());
    let dropped: Vec<u32> =
        (0..).zip(stays).filter_map(|(at, stays)| (!stays).then_some(at)).collect();
    let is_same = new.entries.is_empty() && dropped.is_empty() && new.default == old.default;
    (!is_same).then_some((new, dropped))
}

fn revision_size(Revision { values, removed, changed }: &Revision) -> usize {
    let dropped: usize = changed.iter().map(|(_, dropped)| dropped.len()).sum();
    size(values, changed.iter().map(|(table, _)| table)) + removed.len() + dropped
}

/// Roughly, in numbers and references.
fn size<'a>(values: &[Value], tables: impl IntoIterator<Item = &'a Interpretation>) -> usize {
    let of_value = |value: &Value| match value {
        Value::Algebraic { coefficients, .. } => 2 + coefficients.len(),
        Value::Array { entries, .. } => 1 + 2 * entries.len(),
        Value::Constructed { fields, .. } => 1 + fields.len(),
        _ => 1,
    };
    let of_table = |table: &Interpretation| 2 + 2 * table.entries.len();
    values.iter().map(of_value).chain(tables.into_iter().map(of_table)).sum()
}
