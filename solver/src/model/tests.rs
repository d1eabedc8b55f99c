//! Array values against plain tables, and evaluation at its edges.

use super::{ArrayValue, Function, Model, Value};
use crate::number::Integer;
use crate::term::{Declaration, Op, Sort, SortKind, Terms};

fn number(value: u32) -> Value {
    Integer::from(value).into()
}

#[test]
fn arrays_over_a_finite_sort_compare_as_tables() {
    let mut terms = Terms::default();
    let index = terms.sorts.make(SortKind::BitVector(2));
    let sort = terms.sorts.make(SortKind::Array { index, element: Sort::INT });
    let mut random = fastrand::Rng::with_seed(1);
    let mut sample = || {
        let mut table = [random.u32(..3); 4];
        let mut array = ArrayValue::constant(&terms, sort, number(table[0]));
        for _ in 0..random.u32(..8) {
            let (at, element) = (random.u32(..4), random.u32(..3));
            table[at as usize] = element;
            array = array.store(number(at), number(element));
        }
        (table, array)
    };
    for _ in 0..20_000 {
        let ((left_table, left), (right_table, right)) = (sample(), sample());
        assert_eq!(left == right, left_table == right_table);
    }
}

#[test]
fn arrays_indexed_by_arrays_can_be_covered() {
    let mut terms = Terms::default();
    let index = terms.sorts.make(SortKind::Array { index: Sort::BOOL, element: Sort::BOOL });
    let sort = terms.sorts.make(SortKind::Array { index, element: Sort::INT });
    let ones = ArrayValue::constant(&terms, sort, number(1));
    let mut array = ArrayValue::constant(&terms, sort, number(0));
    for (at_false, at_true) in [(false, false), (false, true), (true, false), (true, true)] {
        assert_ne!(array, ones);
        let at = ArrayValue::constant(&terms, index, Value::Bool(at_false));
        array = array.store(at.store(Value::Bool(true), Value::Bool(at_true)).into(), number(1));
    }
    assert_eq!(array, ones);
}

#[test]
fn a_long_chain_of_stores_keeps_every_version() {
    let mut terms = Terms::default();
    let sort = terms.sorts.make(SortKind::Array { index: Sort::INT, element: Sort::INT });
    let mut versions = vec![ArrayValue::constant(&terms, sort, number(0))];
    for step in 0..20_000 {
        versions.push(versions[step as usize].store(number(step), number(step + 1)));
    }
    for step in 0..20_000 {
        assert_eq!(*versions[step as usize].select(&number(step)), number(0));
        assert_eq!(*versions[20_000].select(&number(step)), number(step + 1));
    }
}

#[test]
fn division_by_zero_is_a_function_of_the_dividend() {
    let mut terms = Terms::default();
    let symbol = terms.declare(Declaration { parameters: Vec::new(), result: Sort::INT });
    let (x, zero) = (terms.make(Op::Symbol(symbol), &[]), terms.number(0, Sort::INT));
    let (quotient, remainder) = (terms.make(Op::Div, &[x, zero]), terms.make(Op::Mod, &[x, zero]));
    let mut model = Model::default();
    model.define(Function::Declared(symbol), Vec::new(), number(7));
    model.define(Function::DivByZero, vec![number(7)], number(3));
    assert_eq!(model.evaluate(&terms, quotient), number(3));
    assert_eq!(model.evaluate(&terms, remainder), number(0));
}
