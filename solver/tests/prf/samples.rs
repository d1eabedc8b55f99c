//! Certificates made record by record, so that no change to the search can alter them.

use warrant_proof_format::{
    Answer, Function, Instruction, Interpretation, Model, Number, Operand, Operator, Record,
    Relation, Rule, Slot, Symbol, TermDefinition, TermRef, Value, ValueRef, encode, header,
};

struct Builder {
    bytes: Vec<u8>,
    terms: u32,
    slots: u32,
}

impl Builder {
    /// Goes up to the script's first query.
    fn new(script: &str) -> Self {
        let mut builder = Self { bytes: header(), terms: 0, slots: 0 };
        builder.record(Record::Script(script.as_bytes().into()));
        builder.record(Record::Query);
        builder
    }

    fn record(&mut self, record: Record) {
        encode(&record, &mut self.bytes).unwrap();
    }

    fn apply(&mut self, operator: Operator, arguments: &[TermRef]) -> TermRef {
        self.record(Record::Term(TermDefinition::Apply(operator, arguments.into())));
        self.terms += 1;
        TermRef(2 * (self.terms - 1))
    }

    fn constants<const N: usize>(&mut self) -> [TermRef; N] {
        std::array::from_fn(|number| self.apply(Operator::Symbol(Symbol(number as u32)), &[]))
    }

    fn step(&mut self, clause: &[TermRef], premises: &[Slot], rule: Rule) -> Slot {
        let slot = Slot(self.slots);
        self.record(Record::Step { slot, clause: clause.into(), premises: premises.into(), rule });
        self.slots += 1;
        slot
    }

    fn assume(&mut self, literal: TermRef) -> Slot {
        self.step(&[literal], &[], Rule::Assume)
    }

    fn define(&mut self, term: TermRef, clause: &[TermRef], positions: &[u32]) -> Slot {
        self.step(clause, &[], Rule::Define { term, positions: positions.into() })
    }

    fn end(mut self, answer: Answer) -> Vec<u8> {
        self.record(Record::Answer(answer));
        self.record(Record::End);
        self.bytes
    }
}

fn not(literal: TermRef) -> TermRef {
    TermRef(literal.0 ^ 1)
}

pub const ORDER: &str = "(set-option :produce-unsat-cores true)
(declare-const x Real) (declare-const y Real) (declare-const |door open| Bool)
(define-fun ordered () Bool (< x y))
(assert ordered)
(assert (or |door open| (< y x)))
(push)
(assert (! (not |door open|) :named shut))
(check-sat)
(pop)
(check-sat)
";

/// A right certificate: an `unsat` with a core and a step that leads nowhere, then a `sat`.
pub fn order() -> Vec<u8> {
    let mut b = Builder::new(ORDER);
    let [x, y, open] = b.constants();
    let truth = b.apply(Operator::True, &[]);
    b.define(truth, &[truth], &[]);
    let below = not(b.apply(Operator::LessEqual, &[y, x]));
    let above = not(b.apply(Operator::LessEqual, &[x, y]));
    let neither = b.apply(Operator::And, &[not(open), not(above)]);
    let (first, second) = (b.assume(below), b.assume(not(neither)));
    let split = b.define(neither, &[neither, open, above], &[]);
    let sum = [0, 1].map(|operand| (Operand(operand), Number::Integer(1)));
    let cut = b.step(&[not(above)], &[first], Rule::Cut(vec![Instruction::Combine(sum.into())]));
    let last = b.step(&[open], &[second, cut, split], Rule::Resolve);
    b.record(Record::Answer(Answer::Unsat(last)));
    b.record(Record::Query);
    let [x, y] = [Number::Ratio(-1, 2), Number::Integer(3)].map(Value::Number);
    let interpret = |number| Interpretation {
        function: Function::Declared(Symbol(number)),
        entries: Vec::new(),
        default: ValueRef(number),
    };
    let interpretations = (0..3).map(interpret).collect();
    b.end(Answer::Sat(Model { values: vec![x, y, Value::Bool(true)], interpretations }))
}

/// One lemma about each witness. Its last step is wrong, and only makes the others needed.
pub fn witnesses() -> Vec<u8> {
    let mut b = Builder::new(
        "(declare-sort U 0) (declare-const a (Array Int U)) (declare-const b (Array Int U))
         (declare-const v (_ BitVec 2)) (declare-const x Real) (declare-const c Real) (check-sat)",
    );
    let [first, second, v, x, c] = b.constants();
    let diff = b.apply(Operator::Diff, &[first, second]);
    let reads = [first, second].map(|array| b.apply(Operator::Select, &[array, diff]));
    let clause =
        [b.apply(Operator::Equal, &[first, second]), not(b.apply(Operator::Equal, &reads))];
    let mut lemmas = vec![b.define(diff, &clause, &[])];

    let other = b.apply(Operator::Other, &[x, c]);
    let same = b.apply(Operator::Equal, &[other, c]);
    lemmas.push(b.define(other, &[not(same)], &[1]));

    let [low, high] = [0, 1].map(|position| b.apply(Operator::Bit(position), &[v]));
    let (word, carry) = (b.apply(Operator::Word, &[low, high]), b.apply(Operator::Carry, &[v, v]));
    let same = b.apply(Operator::Equal, &[carry, word]);
    lemmas.push(b.define(carry, &[same], &[]));
    let majority = b.apply(Operator::Gate(0xe8), &[low, high, same]);
    lemmas.push(b.define(majority, &[majority, not(low), not(high)], &[]));

    let [less, equal] = [(Relation::Less, 2), (Relation::Equal, 1)]
        .map(|(relation, index)| b.apply(Operator::Root { relation, index }, &[x, c, c, c]));
    let greater = b.apply(Operator::Root { relation: Relation::Greater, index: 1 }, &[x, c, c, c]);
    lemmas.push(b.define(less, &[less, not(equal), not(greater)], &[]));
    let last = b.step(&[], &lemmas, Rule::Resolve);
    b.end(Answer::Unsat(last))
}

/// A right certificate that follows `length` implications.
pub fn chain(length: u32) -> Vec<u8> {
    let declare = (0..=length).map(|i| format!("(declare-const p{i} Bool)"));
    let imply = (0..length).map(|i| format!("\n(assert (=> p{i} p{}))", i + 1));
    let script: String = declare.chain(imply).collect();
    let mut b =
        Builder::new(&format!("{script}\n(assert p0)\n(assert (not p{length}))\n(check-sat)"));
    let [mut known] = b.constants();
    let mut unit = b.assume(known);
    for number in 1..=length {
        let next = b.apply(Operator::Symbol(Symbol(number)), &[]);
        let broken = b.apply(Operator::And, &[known, not(next)]);
        let premises =
            [unit, b.assume(not(broken)), b.define(broken, &[broken, not(known), next], &[])];
        (known, unit) = (next, b.step(&[next], &premises, Rule::Resolve));
    }
    let denial = b.assume(not(known));
    let last = b.step(&[], &[unit, denial], Rule::Resolve);
    b.end(Answer::Unsat(last))
}

/// A term of this depth, which written out in full would have `2^depth` leaves.
pub fn tower(depth: usize) -> Vec<u8> {
    let mut b = Builder::new("(declare-const x Int) (check-sat)");
    let [x] = b.constants();
    let sum = (0..depth).fold(x, |sum, _| b.apply(Operator::Add, &[sum, sum]));
    let bound = b.apply(Operator::LessEqual, &[sum, x]);
    let last = b.step(&[bound], &[], Rule::Cut(Vec::new()));
    b.end(Answer::Unsat(last))
}
