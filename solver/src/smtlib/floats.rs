//! The sorts, constants and operators of floating point, and the terms that they abbreviate.

use super::builtins::{Builtin, builtin, chain};
use super::signature::Signature::{Fields, Floats, OrderedFloats, Rounded};
use super::{MAX_WIDTH, Parser, Result, ScriptError};
use crate::number::{FloatFormat, Integer, Layout};
use crate::term::FloatOperator::{self, *};
use crate::term::{Op, Sort, SortKind, Term, Terms};

pub(super) static OPERATORS: &[Builtin] = &[
    builtin("fp", Fields, |t, a| from_fields(t, a)),
    builtin("fp.abs", Floats(1), |t, a| make(t, Abs, a)),
    builtin("fp.neg", Floats(1), |t, a| make(t, Neg, a)),
    builtin("fp.add", Rounded(2), |t, a| make(t, Add, a)),
    builtin("fp.sub", Rounded(2), |t, a| subtract(t, a[0], a[1], a[2])),
    builtin("fp.mul", Rounded(2), |t, a| make(t, Multiply, a)),
    builtin("fp.div", Rounded(2), |t, a| make(t, Divide, a)),
    builtin("fp.fma", Rounded(3), |t, a| make(t, Fma, a)),
    builtin("fp.sqrt", Rounded(1), |t, a| make(t, Sqrt, a)),
    builtin("fp.rem", Floats(2), |t, a| make(t, Remainder, a)),
    builtin("fp.roundToIntegral", Rounded(1), |t, a| make(t, RoundToIntegral, a)),
    builtin("fp.min", Floats(2), |t, a| make(t, Min, a)),
    builtin("fp.max", Floats(2), |t, a| make(t, Max, a)),
    builtin("fp.leq", OrderedFloats, |t, a| chain(t, a, |t, a, b| make(t, LessEqual, &[a, b]))),
    builtin("fp.lt", OrderedFloats, |t, a| chain(t, a, |t, a, b| make(t, Less, &[a, b]))),
    builtin("fp.geq", OrderedFloats, |t, a| chain(t, a, |t, a, b| make(t, LessEqual, &[b, a]))),
    builtin("fp.gt", OrderedFloats, |t, a| chain(t, a, |t, a, b| make(t, Less, &[b, a]))),
    builtin("fp.eq", OrderedFloats, |t, a| chain(t, a, compare_equal)),
    builtin("fp.isNormal", Floats(1), |t, a| make(t, IsNormal, a)),
    builtin("fp.isSubnormal", Floats(1), |t, a| make(t, IsSubnormal, a)),
    builtin("fp.isZero", Floats(1), |t, a| make(t, IsZero, a)),
    builtin("fp.isInfinite", Floats(1), |t, a| make(t, IsInfinite, a)),
    builtin("fp.isNaN", Floats(1), |t, a| make(t, IsNan, a)),
    builtin("fp.isNegative", Floats(1), |t, a| make(t, IsNegative, a)),
    builtin("fp.isPositive", Floats(1), |t, a| is_positive(t, a)),
    builtin("fp.to_real", Floats(1), |t, a| make(t, ToReal, a)),
    builtin("fp.to_ieee_bv", Floats(1), |t, a| make(t, ToBits, a)),
    builtin("to_ieee_bv", Floats(1), |t, a| make(t, ToBits, a)),
];

fn make(t: &mut Terms, operator: FloatOperator, operands: &[Term]) -> Term {
    t.make(Op::Float(operator), operands)
}

fn subtract(t: &mut Terms, mode: Term, a: Term, b: Term) -> Term {
    let negation = make(t, Neg, &[b]);
    make(t, Add, &[mode, a, negation])
}

fn compare_equal(t: &mut Terms, a: Term, b: Term) -> Term {
    let both_ways = [make(t, LessEqual, &[a, b]), make(t, LessEqual, &[b, a])];
    t.and(&both_ways)
}

fn is_positive(t: &mut Terms, operands: &[Term]) -> Term {
    let conditions = [!make(t, IsNan, operands), !make(t, IsNegative, operands)];
    t.and(&conditions)
}

/// Whether there are so many floats, all of one format.
pub(super) fn are_floats(t: &Terms, operands: &[Term], count: usize) -> bool {
    let is_alike = |&it: &Term| t.format(it).is_some() && t.sort(it) == t.sort(operands[0]);
    operands.len() == count && operands.iter().all(is_alike)
}

pub(super) fn are_rounded(t: &Terms, operands: &[Term], count: usize) -> bool {
    operands.split_first().is_some_and(|it| t.is_rounding_mode(*it.0) && are_floats(t, it.1, count))
}

/// The format of which these are the sign, the exponent and the stored significand.
pub(super) fn format_of_fields(t: &Terms, fields: &[Term]) -> Option<FloatFormat> {
    let &[sign, exponent, stored] = fields else { return None };
    checked_format(t.width(exponent), t.width(stored) + 1).filter(|_| t.width(sign) == 1)
}

fn from_fields(t: &mut Terms, fields: &[Term]) -> Term {
    let format = FloatFormat { exponent: t.width(fields[1]), significand: t.width(fields[2]) + 1 };
    let append = |high: Integer, &low| Some(high.shl(t.width(low)) + t.constant(low)?.numerator());
    if let Some(pattern) = fields.iter().try_fold(Integer::ZERO, append) {
        return t.float(pattern, format);
    }
    let high = t.make(Op::Concat, &fields[..2]);
    let bits = t.make(Op::Concat, &[high, fields[2]]);
    convert(t, FromBits, &[bits], SortKind::Float(format))
}

fn convert(t: &mut Terms, operator: FloatOperator, operands: &[Term], to: SortKind) -> Term {
    let sort = t.sorts.make(to);
    t.make_sorted(Op::Float(operator), operands, sort)
}

pub(crate) fn checked_format(exponent: u32, significand: u32) -> Option<FloatFormat> {
    let fits = exponent.min(significand) >= 2 && exponent.checked_add(significand)? <= MAX_WIDTH;
    fits.then_some(FloatFormat { exponent, significand })
}

pub(super) fn to_float(t: &mut Terms, format: FloatFormat, operands: &[Term]) -> Option<Term> {
    let to = SortKind::Float(format);
    match *operands {
        [bits] if t.width(bits) == format.width() => Some(convert(t, FromBits, operands, to)),
        [mode, source] if t.is_rounding_mode(mode) => {
            let source = if t.sort(source) == Sort::INT { t.real(source) } else { source };
            let fits = t.sorts.is_number(t.sort(source));
            fits.then(|| convert(t, Convert, &[mode, source], to))
        }
        _ => None,
    }
}

pub(super) fn from_unsigned(t: &mut Terms, format: FloatFormat, operands: &[Term]) -> Option<Term> {
    let fits = matches!(*operands, [mode, bits] if t.is_rounding_mode(mode) && t.width(bits) > 0);
    fits.then(|| convert(t, FromUnsigned, operands, SortKind::Float(format)))
}

pub(super) fn to_vector(
    t: &mut Terms,
    operator: FloatOperator,
    width: u32,
    operands: &[Term],
) -> Option<Term> {
    let fits = (1..=MAX_WIDTH).contains(&width) && are_rounded(t, operands, 1);
    fits.then(|| convert(t, operator, operands, SortKind::BitVector(width)))
}

/// The pattern of a constant like `(_ +oo 8 24)`, by its name.
pub(super) fn special_constant(name: &[u8]) -> Option<fn(FloatFormat) -> Integer> {
    Some(match name {
        b"+zero" => |_| Integer::ZERO,
        b"-zero" => Layout::sign_pattern,
        b"+oo" => Layout::infinity_pattern,
        b"-oo" => |it| it.sign_pattern() + it.infinity_pattern(),
        b"NaN" => Layout::nan_pattern,
        _ => return None,
    })
}

/// A value as the standard writes it.
pub(crate) fn float_text(pattern: &Integer, format: FloatFormat) -> String {
    let FloatFormat { exponent, significand } = format;
    let is_it =
        |name: &&str| special_constant(name.as_bytes()).is_some_and(|it| it(format) == *pattern);
    if let Some(name) = ["+zero", "-zero", "+oo", "-oo", "NaN"].into_iter().find(is_it) {
        return format!("(_ {name} {exponent} {significand})");
    }
    // A leading one keeps the zeros after it.
    let digits = (pattern + Integer::ONE.shl(format.width())).to_big().to_str_radix(2);
    let (biased, stored) = digits[2..].split_at(exponent as usize);
    format!("(fp #b{} #b{biased} #b{stored})", &digits[1..2])
}

impl Parser<'_, '_> {
    /// Reads two widths, and the parenthesis after them.
    pub(super) fn float_format(&mut self) -> Result<FloatFormat> {
        let (exponent, significand): (u32, u32) = (self.count("a width")?, self.count("a width")?);
        let Some(format) = checked_format(exponent, significand) else {
            let cause = format!(
                "a float's exponent and significand must have at least 2 bits each, and at most \
                 {MAX_WIDTH} together, not {exponent} and {significand}"
            );
            let is_unsupported = exponent.min(significand) >= 2;
            return Err(ScriptError { is_unsupported, ..self.lexer.error(cause) });
        };
        self.lexer.close().map(|()| format)
    }
}

/// `result` is the sort of its term.
pub(crate) fn float_operator_name(terms: &Terms, operator: FloatOperator, result: Sort) -> String {
    let format = terms.sorts.format(result).map(|it| format!("{} {}", it.exponent, it.significand));
    let (format, width) = (format.unwrap_or_default(), terms.sorts.width(result).unwrap_or(0));
    let name = match operator {
        FromBits | Convert => return format!("(_ to_fp {format})"),
        FromUnsigned => return format!("(_ to_fp_unsigned {format})"),
        ToUnsigned => return format!("(_ fp.to_ubv {width})"),
        ToSigned => return format!("(_ fp.to_sbv {width})"),
        Multiply => "mul",
        Divide => "div",
        Remainder => "rem",
        RoundToIntegral => "roundToIntegral",
        LessEqual => "leq",
        Less => "lt",
        IsNormal => "isNormal",
        IsSubnormal => "isSubnormal",
        IsZero => "isZero",
        IsInfinite => "isInfinite",
        IsNan => "isNaN",
        IsNegative => "isNegative",
        ToBits => "to_ieee_bv",
        ToReal => "to_real",
        // The others bear their SMT-LIB names.
        _ => &format!("{operator:?}").to_lowercase(),
    };
    format!("fp.{name}")
}
