//! The memory of the table, which no verdict shows.

use super::*;
use crate::algebra::{Poly, Variable};

#[test]
fn each_entry_counts_towards_the_size_once() {
    let (mut table, x) = (Table::default(), Variable(2));
    // x² has size 4 and a constant size 1. Each counts twice, and each entry 3 more.
    let (_, square) = table.intern(&Poly::monomial(x, 2)).unwrap();
    assert_eq!(table.size, 11);
    for _ in 0..2 {
        assert_eq!(table.product(&[(square, 1)]).unwrap(), square);
        assert_eq!(table.size, 14);
    }
    for _ in 0..2 {
        table.coefficients(square, x).unwrap();
        assert_eq!(table.size, 27);
    }
}

#[test]
fn only_a_table_beyond_its_size_is_forgotten() {
    let step = Cell { levels: vec![], variable: TermRef(0), cover: vec![], factorizations: vec![] };
    for (before, after) in [(MAX_TABLE_SIZE, MAX_TABLE_SIZE), (MAX_TABLE_SIZE + 1, 0)] {
        let mut proof = Proof::new();
        proof.cells.size = before;
        assert!(proof.cell(&step).is_err());
        assert_eq!(proof.cells.size, after);
    }
}
