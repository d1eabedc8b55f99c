//! A strict LRAT checker for proofs by unit propagation.

use std::collections::HashSet;

fn numbers(line: &str) -> Vec<i64> {
    line.split(' ').map(|word| word.parse().unwrap()).collect()
}

/// Whether each hint is a new unit up to a conflict at the last, and the last clause is empty.
pub fn refutes(dimacs: &str, lrat: &str) -> bool {
    let mut lines = dimacs.lines().filter(|line| !line.starts_with("c "));
    let header = numbers(lines.next().unwrap().strip_prefix("p cnf ").unwrap());
    let mut clauses: Vec<_> =
        lines.map(|line| numbers(line).strip_suffix(&[0]).unwrap().to_vec()).collect();
    assert_eq!(clauses.len() as i64, header[1]);
    assert!(clauses.iter().flatten().all(|literal| literal.abs() <= header[0]));
    for line in lrat.lines().map(numbers) {
        assert_eq!(line[0], clauses.len() as i64 + 1);
        let [clause, hints, []] = line[1..].split(|&number| number == 0).collect::<Vec<_>>()[..]
        else {
            panic!("a malformed line: {line:?}");
        };
        let mut falsified: HashSet<_> = clause.iter().copied().collect();
        for (position, &hint) in hints.iter().enumerate() {
            let open = clauses[hint as usize - 1].iter().filter(|it| !falsified.contains(it));
            match (&open.collect::<Vec<_>>()[..], position + 1 == hints.len()) {
                ([], true) => {}
                (&[&unit], false) if falsified.insert(-unit) => {}
                _ => return false,
            }
        }
        assert!(!hints.is_empty());
        clauses.push(clause.to_vec());
    }
    clauses.last().is_some_and(Vec::is_empty)
}

#[test]
fn the_replayer_tells_a_refutation_from_a_gap() {
    let dimacs = "p cnf 2 3\n1 0\n-1 2 0\n-2 0\n";
    assert!(refutes(dimacs, "4 0 1 2 3 0\n"));
    assert!(!refutes(dimacs, "4 0 1 2 0\n"));
    assert!(!refutes(dimacs, "4 2 0 1 2 0\n"));
}
