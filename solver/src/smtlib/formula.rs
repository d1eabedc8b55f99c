//! Writes a formula that a script could assert. Each long part is bound by `let`, so the text is
//! linear in the number of subterms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::datatypes::ConstructorDeclaration;
use super::{Name, Printer, float_operator_name};
use crate::model::{Constructed, Value};
use crate::term::{Constructor, FloatOperator, Op, SortKind, Symbol, Term, Walk};

type Text = Vec<u8>;

/// The longest text that is repeated instead of bound.
const LONGEST_UNBOUND: usize = 48;

impl<'a> Printer<'a> {
    /// `None` if it has more than `most` subterms, a binder, a symbol without a name, or an operator
    /// that only certificates have.
    pub(crate) fn formula(self, root: Term, most: usize) -> Option<Text> {
        let subterms = self.subterms(root, most)?;
        let symbols = self.reader.named_symbols().map(|(name, symbol)| (symbol, name)).collect();
        let names = (1..).map(|number| format!("t!{number}").into_bytes());
        let mut fresh_names = names.filter(|name| self.reader.names.find(name).is_none());
        let mut texts = FxHashMap::<Term, Text>::default();
        let signed = |texts: &FxHashMap<Term, Text>, term: Term| match &texts[&term.unsigned()] {
            text if term.is_negated() => [b"(not ", &text[..], b")"].concat(),
            text => text.clone(),
        };
        let (mut bindings, mut depth) = (Text::new(), 0);
        for term in subterms {
            let operands = self.terms.arguments(term).iter().map(|&it| signed(&texts, it));
            let mut text =
                self.application(term, &Vec::from_iter(operands).join(&b' '), &symbols)?;
            if text.len() > LONGEST_UNBOUND && term != root.unsigned() {
                let name = fresh_names.next()?;
                bindings.extend([b"(let ((", &name[..], b" ", &text, b")) "].concat());
                (text, depth) = (name, depth + 1);
            }
            texts.insert(term, text);
        }
        Some([bindings, signed(&texts, root), b")".repeat(depth)].concat())
    }

    /// Each after its arguments.
    fn subterms(self, root: Term, most: usize) -> Option<Vec<Term>> {
        let (mut walk, mut seen) = (Walk::from(root), FxHashSet::default());
        let parts =
            |it| if is_writable(self.terms.op(it)) { self.terms.arguments(it) } else { &[] };
        while let Some(term) = walk.next(parts, |it| seen.contains(&it)) {
            if !is_writable(self.terms.op(term)) || seen.len() == most {
                return None;
            }
            seen.insert(term);
        }
        let mut subterms: Vec<Term> = seen.into_iter().collect();
        subterms.sort_unstable();
        Some(subterms)
    }

    fn application(
        self,
        term: Term,
        operands: &[u8],
        symbols: &FxHashMap<Symbol, Name>,
    ) -> Option<Text> {
        let (terms, mut head) = (self.terms, Text::new());
        let sort = terms.sort(term);
        match terms.op(term) {
            Op::Number(_) | Op::BitVector(_) => {
                self.value(&mut head, &Value::Number(terms.constant(term)?.clone()), sort)
            }
            Op::Bit(at) => {
                let start = format!("(= ((_ extract {at} {at}) ");
                return Some([start.as_bytes(), operands, b") #b1)"].concat());
            }
            Op::Symbol(symbol) => self.name(&mut head, *symbols.get(&symbol)?),
            Op::ConstantArray => head = [b"(as const ", &self.sort_text(sort)[..], b")"].concat(),
            // As a value, it has its sort wherever it needs that.
            Op::Construct(it) => {
                self.value(&mut head, &Constructed::new(it, Vec::new()).into(), sort)
            }
            Op::Tester(it) => {
                self.name(&mut head, self.constructor(terms.arguments(term)[0], it)?.name);
                head = [b"(_ is ", &head[..], b")"].concat();
            }
            Op::Selector(field) => {
                let declared =
                    self.constructor(terms.arguments(term)[0], Constructor::of(field))?;
                self.name(&mut head, declared.selectors[field.position as usize]);
            }
            Op::Float(operator) => head = float_operator_name(terms, operator, sort).into(),
            op => head = operator_name(op).into(),
        }
        Some(if operands.is_empty() {
            head
        } else {
            [b"(", &head[..], b" ", operands, b")"].concat()
        })
    }

    fn constructor(self, subject: Term, it: Constructor) -> Option<&'a ConstructorDeclaration> {
        match *self.terms.sorts.kind(self.terms.sort(subject)) {
            SortKind::Datatype(symbol, _) => Some(self.reader.datatypes.constructor(symbol, it)),
            _ => None,
        }
    }
}

/// Of an operator that needs neither a declaration nor a sort to be written.
pub(crate) fn operator_name(op: Op) -> String {
    match op {
        Op::Extract { high, low } => format!("(_ extract {high} {low})"),
        Op::SignExtend(extra) => format!("(_ sign_extend {extra})"),
        Op::IntToBv(width) => format!("(_ int_to_bv {width})"),
        Op::Equal => "=".into(),
        Op::LessEqual => "<=".into(),
        Op::Add => "+".into(),
        Op::Subtract => "-".into(),
        Op::Multiply => "*".into(),
        Op::Divide => "/".into(),
        Op::ToReal => "to_real".into(),
        Op::ToInt => "to_int".into(),
        Op::UbvToInt => "ubv_to_int".into(),
        // The other operators bear their SMT-LIB names.
        op => format!("{op:?}").to_lowercase(),
    }
}

fn is_writable(op: Op) -> bool {
    use Op::*;
    !matches!(op, Root { .. } | Diff | Other | Word | Gate(_) | Carry | Depth | Choice(_))
        && !matches!(op, Variable(_) | Forall(_) | Lambda | Parameter(_) | Element(_))
        && !matches!(op, Float(FloatOperator::Pattern | FloatOperator::Extended))
}
