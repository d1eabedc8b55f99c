//! Sort and term records.

use warrant_proof_format::*;

use crate::builder::*;

#[test]
fn well_sorted_terms() {
    let mut certificate = blank();
    certificate.terms(
        "(bit 3 m) (select a (diff a b)) (other x) (other u v) (other #b0) (other #b00 #b01 #b10)
         (root 1 u v) (= (concat m #b1) (sign_extend 1 n)) (= (extract 3 3 m) #b0)",
    );
    certificate.expect(OK, "terms");
}

#[test]
fn ill_sorted_terms() {
    let terms = "(not x); (and p); (and x y); (= x u); (= x y z); (distinct x y); (distinct x y u);
        (ite x y z); (ite p x u); (<= p q); (<= x u); (+ x); (+ x u); (* m n); (-); (- p);
        (/ x y); (div u v); (mod x u); (to_real u); (to_int x); (f u); (f x x); f; (x y);
        (select x y); (select a u); (store a x u); (const u); (diff a x); (diff x y); (other);
        (other p); (other a); (other x u); (other #b0 #b1); (other #b00 #b01 #b10 #b11);
        (root 0 u v); (root 1 u); (root 1 x y); (bit 4 m); (bit 0 x); (extract 4 0 m);
        (extract 0 1 m); (concat m); (concat m x); (concat m n m); (bvadd m #b1); (bvadd m n m);
        (bvnot m n); (bvult x y)";
    for term in terms.split(';') {
        let mut certificate = blank();
        let made = certificate.term(term);
        certificate.apply(Operator::Equal, &[made, made]);
        certificate.expect("(Term): ill-sorted", term);
    }
}

#[test]
fn a_literal_is_boolean() {
    let mut certificate = blank();
    certificate.step("x true", &[], Rule::Congruence(vec![]));
    certificate.is_rejected("not Boolean");
}

#[test]
fn a_record_refers_only_to_what_exists() {
    let apply = |operator, arguments: &[_]| {
        Record::Term(TermDefinition::Apply(operator, arguments.to_vec().into()))
    };
    let array = SortDefinition::Array { index: SortRef(0), element: SortRef(1) };
    let declared =
        |symbol, parts| Record::Sort(SortDefinition::Declared(SortSymbol(symbol), parts));
    for (record, reason) in [
        (apply(Operator::Symbol(Symbol(0)), &[]), OK),
        (apply(Operator::Symbol(Symbol(1)), &[]), "the symbol is not declared"),
        (apply(Operator::And, &[TermRef(0), TermRef(0)]), "a term is not defined"),
        (Record::Sort(array), "a sort is not defined"),
        (declared(0, vec![SortRef(0)]), OK),
        (declared(0, vec![]), "wrong number of arguments"),
        (declared(1, vec![]), "the sort is not declared"),
    ] {
        let mut certificate = Certificate::new(
            "(declare-sort S 1) (declare-const p Bool) (check-sat)
             (declare-sort T 0) (declare-const q Bool)",
        );
        certificate.sort(SortDefinition::Int);
        certificate.push(record).expect(reason, reason);
    }
}

#[test]
fn a_sort_is_nested_at_most_100_deep() {
    for (depth, reason) in [(100, OK), (101, "nested more than 100 deep")] {
        let mut certificate = blank();
        let index = certificate.sort(SortDefinition::Int);
        (0..depth)
            .fold(index, |element, _| certificate.sort(SortDefinition::Array { index, element }));
        certificate.expect(reason, "records");
        let sort = format!("{}Int{}", "(Array Int ".repeat(depth), ")".repeat(depth));
        Certificate::new(&format!("(declare-const a {sort}) (check-sat)")).expect(reason, "text");
    }
    let endless = format!("(declare-const a {}", "(Array Int ".repeat(500_000));
    Certificate::new(&endless).is_rejected("nested more than 100 deep");
}

#[test]
fn a_sort_record_is_the_sort_of_the_script() {
    let sorts = [
        ("Bool", SortDefinition::Bool, "p"),
        ("Int", SortDefinition::Int, "x"),
        ("Real", SortDefinition::Real, "u"),
        ("(_ BitVec 4)", SortDefinition::BitVector(4), "m"),
    ];
    for (name, definition, element) in sorts {
        let script = format!("(declare-const k (Array {name} {name})) (check-sat)");
        let mut certificate = Certificate::declaring(&script);
        let part = certificate.sort(definition);
        let sort = certificate.sort(SortDefinition::Array { index: part, element: part });
        let (element, k) = (certificate.term(element), certificate.term("k"));
        let array = certificate.define(TermDefinition::ConstantArray { sort, element });
        certificate.apply(Operator::Equal, &[array, k]);
        certificate.expect(OK, name);
    }
}
