//! The terms of a certificate as a graph that can be edited and written out again. Nothing here
//! checks a sort: that is the checker's job.

use std::fmt;
use std::rc::Rc;

use warrant_proof_format::{
    Number, Operator, Record, SortDefinition, SortRef, SortSymbol, Symbol, TermDefinition, TermRef,
};

/// The scripts declare only one sort, `U`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    Bool,
    Int,
    Real,
    BitVector(u32),
    Declared,
    Array(Rc<[Sort; 2]>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Head {
    Apply(Operator),
    Constant(Sort, Number),
    ConstantArray(Sort),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Node {
    pub(super) head: Head,
    pub(super) arguments: Vec<TermRef>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Terms {
    /// By symbol: the parameters, then the result.
    pub(super) signatures: Vec<Vec<Sort>>,
    pub(super) nodes: Vec<Node>,
}

pub(super) fn position(term: TermRef) -> usize {
    term.0 as usize / 2
}

pub(super) fn negated(literal: TermRef) -> TermRef {
    TermRef(literal.0 ^ 1)
}

impl Terms {
    pub(super) fn defined_by(records: &[Record]) -> Self {
        let (mut terms, mut sorts) = (Self::default(), Vec::new());
        for record in records {
            match record {
                Record::Sort(sort) => sorts.push(Sort::read(sort, &sorts)),
                Record::Term(term) => terms.nodes.push(Node::read(term, &sorts)),
                _ => {}
            }
        }
        terms
    }

    pub(super) fn add(&mut self, head: Head, arguments: Vec<TermRef>) -> TermRef {
        self.nodes.push(Node { head, arguments });
        TermRef(2 * (self.nodes.len() as u32 - 1))
    }

    /// Adds a term only if it is not there yet.
    fn share(&mut self, head: Head, arguments: Vec<TermRef>) -> TermRef {
        let known = self.nodes.iter().position(|it| it.head == head && it.arguments == arguments);
        known.map_or_else(|| self.add(head, arguments), |at| TermRef(2 * at as u32))
    }

    pub(super) fn apply(&mut self, operator: Operator, arguments: Vec<TermRef>) -> TermRef {
        self.share(Head::Apply(operator), arguments)
    }

    pub(super) fn constant(&mut self, sort: Sort, value: i64) -> TermRef {
        self.share(Head::Constant(sort, Number::Integer(value)), Vec::new())
    }

    /// The term with each `(old, new)` replaced at once. Terms that the checker takes for one have
    /// one image.
    pub(super) fn image(&mut self, term: TermRef, pairs: &[(TermRef, TermRef)]) -> TermRef {
        let replaced = pairs.iter().find(|(old, _)| position(*old) == position(term));
        let image = replaced.map_or_else(|| self.rebuilt(term, pairs), |&(_, new)| new);
        TermRef(image.0 ^ (term.0 % 2))
    }

    fn rebuilt(&mut self, term: TermRef, pairs: &[(TermRef, TermRef)]) -> TermRef {
        let Node { head, mut arguments } = self.nodes[position(term)].clone();
        arguments.iter_mut().for_each(|argument| *argument = self.image(*argument, pairs));
        if head == Head::Apply(Operator::Equal) {
            arguments.sort_by_key(|side| side.0);
        }
        self.share(head, arguments)
    }

    /// Only what the roots need, arguments first. The roots are renumbered to match.
    pub(super) fn trimmed(&self, roots: Vec<&mut TermRef>) -> Self {
        let mut trimmer = Trimmer {
            old: self,
            new: Self::default(),
            terms: vec![None; self.nodes.len()],
            symbols: vec![None; self.signatures.len()],
        };
        roots.into_iter().for_each(|root| *root = trimmer.copy(*root));
        trimmer.new
    }

    /// The sort of each term, if it is well sorted.
    pub(super) fn sorts(&self) -> Vec<Sort> {
        let mut sorts = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            sorts.push(self.sort_of(node, &sorts).unwrap_or(Sort::Bool));
        }
        sorts
    }

    fn sort_of(&self, node: &Node, sorts: &[Sort]) -> Option<Sort> {
        use Operator::*;
        let argument = |at: usize| sorts.get(position(*node.arguments.get(at)?)).cloned();
        let width =
            |at| if let Sort::BitVector(width) = argument(at)? { Some(width) } else { None };
        let part = |at: usize| {
            if let Sort::Array(parts) = argument(0)? { Some(parts[at].clone()) } else { None }
        };
        let operator = match &node.head {
            Head::Constant(sort, _) | Head::ConstantArray(sort) => return Some(sort.clone()),
            Head::Apply(operator) => *operator,
        };
        Some(match operator {
            Symbol(symbol) => self.signatures.get(symbol.0 as usize)?.last()?.clone(),
            True | And | Equal | Distinct | LessEqual | Root { .. } => Sort::Bool,
            BvUlt | BvSlt | Bit(_) | Gate(_) => Sort::Bool,
            Ite => argument(1)?,
            ToReal => Sort::Real,
            ToInt => Sort::Int,
            Diff => part(0)?,
            Select => part(1)?,
            Word => Sort::BitVector(node.arguments.len() as u32),
            Concat => Sort::BitVector(width(0)? + width(1)?),
            Extract { high, low } => Sort::BitVector(high.checked_sub(low)? + 1),
            SignExtend(extra) => Sort::BitVector(width(0)? + extra),
            _ => argument(0)?,
        })
    }

    /// The start of a certificate whose script only declares the symbols.
    pub(super) fn declarations(&self) -> Vec<Record<'static>> {
        let mut script = String::from("(declare-sort U 0)");
        for (number, signature) in self.signatures.iter().enumerate() {
            let mut names: Vec<_> = signature.iter().map(Sort::to_string).collect();
            let result = names.pop().unwrap_or_default();
            script += &format!("(declare-fun s{number} ({}) {result})", names.join(" "));
        }
        vec![Record::Script((script + "(check-sat)").into_bytes().into()), Record::Query]
    }

    /// Appends the records that define the terms from this position on.
    pub(super) fn define_from(&self, first: usize, records: &mut Vec<Record>) {
        for Node { head, arguments } in self.nodes[first..].iter().cloned() {
            let definition = match head {
                Head::Apply(operator) => TermDefinition::Apply(operator, arguments.into()),
                Head::Constant(Sort::Int, value) => TermDefinition::Int(value),
                Head::Constant(Sort::BitVector(width), value) => {
                    TermDefinition::BitVector { width, value }
                }
                Head::Constant(_, value) => TermDefinition::Real(value),
                Head::ConstantArray(sort) => TermDefinition::ConstantArray {
                    sort: sort.write(records),
                    element: arguments[0],
                },
            };
            records.push(Record::Term(definition));
        }
    }
}

struct Trimmer<'a> {
    old: &'a Terms,
    new: Terms,
    terms: Vec<Option<TermRef>>,
    symbols: Vec<Option<Symbol>>,
}

impl Trimmer<'_> {
    /// Recursive, since the generated scripts are shallow.
    fn copy(&mut self, term: TermRef) -> TermRef {
        let copy = self.terms[position(term)].unwrap_or_else(|| {
            let Node { mut head, mut arguments } = self.old.nodes[position(term)].clone();
            arguments.iter_mut().for_each(|argument| *argument = self.copy(*argument));
            if let Head::Apply(Operator::Symbol(symbol)) = &mut head {
                let old = symbol.0 as usize;
                *symbol = *self.symbols[old].get_or_insert_with(|| {
                    self.new.signatures.push(self.old.signatures[old].clone());
                    Symbol(self.new.signatures.len() as u32 - 1)
                });
            }
            self.new.add(head, arguments)
        });
        self.terms[position(term)] = Some(copy);
        TermRef(copy.0 + term.0 % 2)
    }
}

impl Node {
    fn read(term: &TermDefinition, sorts: &[Sort]) -> Self {
        let constant = |sort, value: &Number| (Head::Constant(sort, value.clone()), Vec::new());
        let (head, arguments) = match term {
            TermDefinition::Apply(operator, arguments) => {
                (Head::Apply(*operator), arguments.to_vec())
            }
            TermDefinition::Int(value) => constant(Sort::Int, value),
            TermDefinition::Real(value) => constant(Sort::Real, value),
            TermDefinition::BitVector { width, value } => constant(Sort::BitVector(*width), value),
            TermDefinition::ConstantArray { sort, element } => {
                (Head::ConstantArray(sorts[sort.0 as usize].clone()), vec![*element])
            }
            _ => panic!("the oracle must be taught {term:?}"),
        };
        Self { head, arguments }
    }
}

impl Sort {
    fn read(sort: &SortDefinition, earlier: &[Self]) -> Self {
        match *sort {
            SortDefinition::Bool => Self::Bool,
            SortDefinition::Int => Self::Int,
            SortDefinition::Real => Self::Real,
            SortDefinition::BitVector(width) => Self::BitVector(width),
            SortDefinition::Array { index, element } => {
                Self::Array([index, element].map(|part| earlier[part.0 as usize].clone()).into())
            }
            _ => Self::Declared,
        }
    }

    fn write(&self, records: &mut Vec<Record>) -> SortRef {
        let definition = match self {
            Self::Bool => SortDefinition::Bool,
            Self::Int => SortDefinition::Int,
            Self::Real => SortDefinition::Real,
            Self::BitVector(width) => SortDefinition::BitVector(*width),
            Self::Declared => SortDefinition::Declared(SortSymbol(0), Vec::new()),
            Self::Array(parts) => SortDefinition::Array {
                index: parts[0].write(records),
                element: parts[1].write(records),
            },
        };
        let earlier = records.iter().filter(|record| matches!(record, Record::Sort(_))).count();
        records.push(Record::Sort(definition));
        SortRef(earlier as u32)
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::BitVector(width) => write!(f, "(_ BitVec {width})"),
            Self::Declared => f.write_str("U"),
            Self::Array(parts) => write!(f, "(Array {} {})", parts[0], parts[1]),
            _ => write!(f, "{self:?}"),
        }
    }
}
