//! Builds certificates from text.
//!
//! Terms are written with core operators only, and nothing is folded or converted: `-3` is an Int,
//! `3.` and `1/2` are Reals, indices come first as in `(extract 3 0 t)`, and `(const v)` is an
//! array from Int to Int. A name is its last declaration in the script.
//!
//! A sort is one word in prefix form, such as `Array:BV4:Int`. `U0` is the first declared sort and
//! `D1` the first datatype, and the rest of the word is their arguments. Datatypes and binders go by
//! numbers: `(make D1 0 x)`, `(is 0 t)`, `(field 0 1 t)`, `(forall Int,Bool (var 0 Bool))`.
//! `F511` is `Float16`, and an operator of floating point has its sort: `(fp IsNan Bool x)`.

use warrant_checker::{Error, Report, Verdict};
use warrant_proof_format::*;

use crate::keep::check_and_keep;

pub const DECLARATIONS: &str = "
    (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
    (declare-const x Int) (declare-const y Int) (declare-const z Int)
    (declare-const u Real) (declare-const v Real)
    (declare-const a (Array Int Int)) (declare-const b (Array Int Int))
    (declare-const m (_ BitVec 4)) (declare-const n (_ BitVec 4))
    (declare-fun f (Int) Int) (declare-fun g (Int Int) Int) (declare-fun h (Bool) Bool)
";

#[derive(Clone, Default)]
pub struct Certificate {
    pub records: Vec<Record<'static>>,
    symbols: Vec<String>,
    terms: u32,
    sorts: u32,
    slots: u32,
}

impl Certificate {
    /// The script, with its first query read.
    pub fn new(script: &str) -> Self {
        let mut certificate = Self::default();
        certificate.script(script).push(Record::Query);
        certificate
    }

    /// The same after [`DECLARATIONS`].
    pub fn declaring(commands: &str) -> Self {
        Self::new(&format!("{DECLARATIONS} {commands}"))
    }

    pub fn script(&mut self, text: &str) -> &mut Self {
        let mut words = text.split([' ', '(']);
        while words.any(|word| ["declare-const", "declare-fun", "define-fun-rec"].contains(&word)) {
            self.symbols.extend(words.next().map(String::from));
        }
        self.push(Record::Script(text.as_bytes().to_vec().into()))
    }

    pub fn push(&mut self, record: Record<'static>) -> &mut Self {
        self.records.push(record);
        self
    }

    pub fn restart(&mut self) -> &mut Self {
        (self.terms, self.sorts, self.slots) = (0, 0, 0);
        self.push(Record::Restart)
    }

    pub fn sort(&mut self, definition: SortDefinition) -> SortRef {
        self.push(Record::Sort(definition)).sorts += 1;
        SortRef(self.sorts - 1)
    }

    pub fn named_sort(&mut self, word: &str) -> SortRef {
        let mut sorts = Vec::new();
        for name in word.rsplit(':') {
            let (kind, number) = name.split_at(name.find(char::is_numeric).unwrap_or(name.len()));
            let mut rest = || sorts.drain(..).rev().collect();
            let definition = match (kind, number.parse().unwrap_or(0)) {
                ("Bool", _) => SortDefinition::Bool,
                ("Int", _) => SortDefinition::Int,
                ("Real", _) => SortDefinition::Real,
                ("BV", width) => SortDefinition::BitVector(width),
                ("F", n) => {
                    SortDefinition::Float(FloatFormat { exponent: n / 100, significand: n % 100 })
                }
                ("U", number) => SortDefinition::Declared(SortSymbol(number), rest()),
                ("D", number) => SortDefinition::Datatype(DatatypeSymbol(number), rest()),
                _ => SortDefinition::Array {
                    index: sorts.pop().unwrap(),
                    element: sorts.pop().unwrap(),
                },
            };
            sorts.push(self.sort(definition));
        }
        sorts[0]
    }

    pub fn define(&mut self, definition: TermDefinition<'static>) -> TermRef {
        self.push(Record::Term(definition)).terms += 1;
        TermRef(2 * (self.terms - 1))
    }

    pub fn apply(&mut self, operator: Operator, arguments: &[TermRef]) -> TermRef {
        self.define(TermDefinition::Apply(operator, arguments.to_vec().into()))
    }

    pub fn term(&mut self, text: &str) -> TermRef {
        let [term] = self.terms(text)[..] else { panic!("not one term: {text}") };
        term
    }

    pub fn terms(&mut self, text: &str) -> Vec<TermRef> {
        let spaced = text.replace('(', " ( ").replace(')', " ) ");
        self.list(&mut spaced.split_whitespace())
    }

    fn list<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> Vec<TermRef> {
        let mut terms = Vec::new();
        loop {
            match words.next() {
                None | Some(")") => return terms,
                Some("(") => terms.push(self.application(words)),
                Some(word) => terms.push(self.atom(word)),
            }
        }
    }

    fn atom(&mut self, word: &str) -> TermRef {
        if let Some(bits) = word.strip_prefix("#b") {
            let value = Number::Integer(i64::from_str_radix(bits, 2).unwrap());
            let width = bits.len().try_into().unwrap();
            return self.define(TermDefinition::BitVector { width, value });
        }
        match (word, number(word)) {
            (_, Some(integer @ Number::Integer(_))) => self.define(TermDefinition::Int(integer)),
            (_, Some(ratio)) => self.define(TermDefinition::Real(ratio)),
            ("true", _) => self.apply(Operator::True, &[]),
            ("false", _) => not(self.atom("true")),
            _ => self.apply(Operator::Symbol(self.symbol(word)), &[]),
        }
    }

    fn application<'a>(&mut self, words: &mut impl Iterator<Item = &'a str>) -> TermRef {
        use Operator::*;
        let name = words.next().unwrap();
        if ["make", "forall", "lambda"].contains(&name) {
            let sorts = words.next().unwrap().split_terminator(',').filter(|word| !word.is_empty());
            let variables: Vec<_> = sorts.map(|word| self.named_sort(word)).collect();
            let constructor = (name == "make").then(|| words.next().unwrap().parse().unwrap());
            let parts = self.list(words);
            return self.define(match (constructor, name) {
                (Some(constructor), _) => TermDefinition::Construct {
                    sort: variables[0],
                    constructor,
                    fields: parts.into(),
                },
                (_, "lambda") => TermDefinition::Lambda { variable: variables[0], body: parts[0] },
                _ => TermDefinition::Forall { variables, body: parts[0] },
            });
        }
        if name == "fp" {
            let (name, sort) = (words.next().unwrap(), self.named_sort(words.next().unwrap()));
            let (operator, arguments) = (float_operator(name), self.list(words).into());
            return self.define(TermDefinition::Float { operator, sort, arguments });
        }
        let mut index = || -> u32 { words.next().unwrap().parse().unwrap() };
        let plain = [
            Distinct, And, Ite, Div, Mod, Select, Store, Diff, Other, Concat, BvNot, BvAnd, BvOr,
            BvXor, BvNeg, BvAdd, BvMul, BvUdiv, BvUrem, BvUlt, BvSlt, BvShl, BvLshr, BvAshr, Word,
            Carry, Depth,
        ];
        let operator = match name {
            "not" => return not(self.list(words)[0]),
            "const" => {
                let int = self.sort(SortDefinition::Int);
                let sort = self.sort(SortDefinition::Array { index: int, element: int });
                let element = self.list(words)[0];
                return self.define(TermDefinition::ConstantArray { sort, element });
            }
            "var" => {
                let (index, sort) = (index(), self.named_sort(words.next().unwrap()));
                self.list(words);
                return self.define(TermDefinition::Variable { index, sort });
            }
            "is" => Tester(index()),
            "field" => Selector(Field { constructor: index(), position: index() }),
            "choice" => Choice(index()),
            "N" => UbvToInt,
            "int_to_bv" => IntToBv(index()),
            "=" => Equal,
            "<=" => LessEqual,
            "+" => Add,
            "-" => Subtract,
            "*" => Multiply,
            "/" => Divide,
            "to_real" => ToReal,
            "to_int" => ToInt,
            "bit" => Bit(index()),
            "gate" => Gate(index().try_into().unwrap()),
            "sign_extend" => SignExtend(index()),
            "extract" => Extract { high: index(), low: index() },
            "root" | "root<" => Root { relation: Relation::Less, index: index() },
            "root=" => Root { relation: Relation::Equal, index: index() },
            "root>" => Root { relation: Relation::Greater, index: index() },
            _ => {
                (plain.into_iter().find(|operator| format!("{operator:?}").to_lowercase() == name))
                    .unwrap_or_else(|| Symbol(self.symbol(name)))
            }
        };
        let arguments = self.list(words);
        self.apply(operator, &arguments)
    }

    pub fn symbol(&self, name: &str) -> Symbol {
        let position = self.symbols.iter().rposition(|symbol| symbol == name);
        Symbol(position.unwrap_or_else(|| panic!("no symbol {name}")).try_into().unwrap())
    }

    /// A step into the next new slot.
    pub fn step(&mut self, clause: &str, premises: &[Slot], rule: Rule) -> Slot {
        let clause = self.terms(clause);
        self.derive(clause, premises, rule)
    }

    pub fn derive(&mut self, clause: Vec<TermRef>, premises: &[Slot], rule: Rule) -> Slot {
        let (slot, premises) = (Slot(self.slots), premises.to_vec().into());
        self.push(Record::Step { slot, clause: clause.into(), premises, rule }).slots += 1;
        slot
    }

    /// A step without premises whose hypotheses are these literals.
    pub fn refute(&mut self, hypotheses: &str, rule: Rule) -> &mut Self {
        let clause = self.terms(hypotheses).into_iter().map(not).collect();
        self.derive(clause, &[], rule);
        self
    }

    pub fn assume(&mut self, literal: &str) -> Slot {
        self.step(literal, &[], Rule::Assume)
    }

    /// The empty clause, from the assertions `p` and `(not p)`.
    pub fn contradiction(&mut self) -> Slot {
        let premises = [self.assume("p"), self.assume("(not p)")];
        self.step("", &premises, Rule::Resolve)
    }

    pub fn unsat(&mut self, slot: Slot) -> &mut Self {
        self.push(Record::Answer(Answer::Unsat(slot)))
    }

    pub fn sat(&mut self, model: Model) -> &mut Self {
        self.push(Record::Answer(Answer::Sat(model)))
    }

    /// Answers with a model that gives each named constant a value.
    pub fn sat_with(&mut self, constants: &[(&str, Value)]) -> &mut Self {
        let mut model = Model::default();
        for (name, value) in constants {
            let default = add_value(&mut model, value.clone());
            let function = Function::Declared(self.symbol(name));
            model.interpretations.push(Interpretation { function, entries: vec![], default });
        }
        self.sat(model)
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = header();
        self.records.iter().for_each(|record| encode(record, &mut bytes).unwrap());
        bytes
    }

    pub fn check(&self) -> Result<Report, Error> {
        check_and_keep("written", &self.bytes())
    }

    #[track_caller]
    pub fn verdicts(&self) -> Vec<Verdict> {
        self.check().unwrap().verdicts().to_vec()
    }

    /// The certificate must be accepted if `reason` is [`OK`], and else rejected for that reason.
    #[track_caller]
    pub fn expect(&self, reason: &str, case: &str) {
        match self.check() {
            Ok(_) => assert!(reason == OK, "{case}: accepted, but expected: {reason}"),
            Err(error) => {
                assert!(reason != OK && error.to_string().contains(reason), "{case}: {error}");
            }
        }
    }

    #[track_caller]
    pub fn is_rejected(&self, reason: &str) {
        self.expect(reason, "the certificate");
    }
}

/// Finds it among all that can be decoded, by counting up the operator's byte in a record.
fn float_operator(name: &str) -> FloatOperator {
    let (operator, sort, mut bytes) = (FloatOperator::FromBits, SortRef(0), header());
    let first = TermDefinition::Float { operator, sort, arguments: vec![].into() };
    encode(&Record::Term(first), &mut bytes).unwrap();
    let at = bytes.len() - 3;
    loop {
        match Reader::new(&bytes[..]).unwrap().next_record() {
            Ok(Some(Record::Term(TermDefinition::Float { operator, .. }))) => {
                if format!("{operator:?}") == name {
                    return operator;
                }
                bytes[at] += 1;
            }
            _ => panic!("no operator {name}"),
        }
    }
}

pub const OK: &str = "";
pub const UNREFUTED: &str = "refute no defining clause";
pub const UNDEFINED: &str = "no clause defines";

pub fn not(term: TermRef) -> TermRef {
    TermRef(term.0 ^ 1)
}

pub fn number(word: &str) -> Option<Number> {
    Some(match word.replace('.', "/1").split_once('/') {
        Some((above, below)) => Number::Ratio(above.parse().ok()?, below.parse().ok()?),
        None => Number::Integer(word.parse().ok()?),
    })
}

pub fn int(value: i64) -> Value {
    Value::Number(Number::Integer(value))
}

pub fn add_value(model: &mut Model, value: Value) -> ValueRef {
    model.values.push(value);
    ValueRef((model.values.len() - 1).try_into().unwrap())
}

/// A certificate for steps that need no assertion.
pub fn blank() -> Certificate {
    Certificate::declaring("(check-sat)")
}

/// The first assertion of `commands` is the very term `core`.
#[track_caller]
pub fn reads_as(commands: &str, core: &str) {
    let mut certificate = Certificate::declaring(&format!("{commands} (check-sat)"));
    certificate.assume(core);
    certificate.expect(OK, commands);
}

/// A Define step after `commands`. `T` in the clause stands for the term.
pub fn define(commands: &str, term: &str, positions: &[u32], clause: &[&str]) -> Certificate {
    let mut certificate = Certificate::declaring(&format!("{commands} (check-sat)"));
    let rule = Rule::Define { term: certificate.term(term), positions: positions.into() };
    certificate.step(&clause.join(" ").replace('T', term), &[], rule);
    certificate
}

/// The clause is accepted, and none of its literals may be dropped or negated.
#[track_caller]
pub fn defines(commands: &str, term: &str, positions: &[u32], clause: &[&str]) {
    define(commands, term, positions, clause).expect(OK, &format!("{term}: {clause:?}"));
    for position in 0..clause.len() {
        for replacement in ["", &format!("(not {})", clause[position])] {
            let mut forged = clause.to_vec();
            forged[position] = replacement;
            define(commands, term, positions, &forged).expect(UNREFUTED, &format!("{forged:?}"));
        }
    }
}

/// The value of a formula without symbols. The checker must accept it or its negation, not both.
#[track_caller]
pub fn truth(formula: &str) -> bool {
    let is_sat = |formula: &str| {
        let script = format!("(assert {formula}) (check-sat)");
        match Certificate::new(&script).sat(Model::default()).check() {
            Ok(report) => report.verdicts() == [Verdict::Sat],
            Err(error) if error.to_string().contains("false in the model") => false,
            Err(error) => panic!("{formula}: {error}"),
        }
    };
    let truth = is_sat(formula);
    assert_ne!(truth, is_sat(&format!("(not {formula})")), "{formula}");
    truth
}
