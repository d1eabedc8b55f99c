//! Cell: steps that are accepted, and a step that is rejected for each condition.

use crate::builder::*;
use crate::cell_builder::*;

#[test]
fn one_variable() {
    for (cover, reason) in [
        ("(<= (+ (* u u) 1.) 0.)", OK),
        ("(not (<= 0. (* u u)))", OK),
        ("(<= (* u u) 0.)", SHORT),
        ("(<= (* u u) 0.) (not (= u 0.)) (<= (* u u) 0.)", OK),
        ("(<= (* u u) 0.) (<= (* u u) 0.)", GAP),
        ("(<= 2. (* u u u)) (<= (* u u) 3/2)", OK),
        ("(<= 2. (* u u u)) (<= (* u u) 8/5)", GAP),
        ("(<= 1. u) (not (<= 1. u))", OK),
        ("(not (<= u 1.)) (<= u 1.)", OK),
        ("(<= 1. u) (<= u 1.)", GAP),
        ("(<= u 0.) (<= 1. u)", GAP),
        ("(<= 1. u) (<= u 0.) (<= u 0.)", "after it is complete"),
        ("", SHORT),
        ("(<= 1. 0.)", OK),
        ("(<= u u)", GAP),
        ("(not (= u u))", OK),
        ("p", "neither a comparison nor a root atom"),
        ("(= p q)", "not numeric"),
        ("(<= v 0.)", "missing from the order"),
    ] {
        step("u", cover).expect(reason);
    }
}

#[test]
fn integers_are_read_as_reals() {
    step("x", "(not (<= x 0)) (not (<= 1 x))").expect(GAP);
    step("x", "(<= 1 x) (<= x 0)").expect(OK);
    step("(to_real x)", "(root> 2 (to_real x) -2. 0. 1.) (<= x 1)").expect(OK);
    step("y", "(<= (* y y) x)").level("x", "-1/2", "(not (<= 0 x))").expect(OK);
    step("(f x)", "(not (<= 0 (* (f x) (f x))))").expect(OK);
}

#[test]
fn the_bounds_are_one_piece_around_the_sample() {
    for (value, bounds, reason) in [
        ("2", "(not (<= u 1.))", OK),
        ("2", "(root> 2 u -1. 0. 1.)", OK),
        ("2", "(not (<= u 3/2)) (not (<= 7. u))", OK),
        ("1", "(= u 1.)", OK),
        ("1", "(<= u 1.) (<= 1. u)", OK),
        ("1", "(root= 2 u -1. 0. 1.)", OK),
        (ROOT_2, "(not (<= (* u u u) 1.))", OK),
        ("2", "", INSIDE),
        ("2", "(not (<= u 0.))", INSIDE),
        ("2", "(root> 1 u -1. 0. 1.)", SEVERAL),
        ("2", "(root> 3 u -1. 0. 1.)", OUTSIDE),
        ("2", "(not (root< 3 u -1. 0. 1.))", SEVERAL),
        ("2", "(<= 1. u)", SEVERAL),
        ("2", "(not (<= (* u u) 1.))", SEVERAL),
        ("1", "(root= 1 u -1. 0. 1.)", OUTSIDE),
        ("1", "(not (<= u 1.))", OUTSIDE),
        ("2", "(= u 0.)", OUTSIDE),
        ("2", "(root> 1 v -1. 1.)", "above its level"),
        ("2", "(not (<= u v))", "above its level"),
        ("0", "(= u 0.)", SHORT),
        ("-2 0 1 in -2 2", "(not (<= u 1.))", "does not isolate"),
        ("-2 0 1 in 2 3", "(not (<= u 1.))", "does not isolate"),
    ] {
        step("v", IN_DISC).level("u", value, bounds).expect(reason);
    }
}

#[test]
fn a_circle_and_a_line() {
    // The line v = u + 1 meets the circle at u = -1 and u = 0.
    let above = step("v", &format!("(not (<= v (+ u 1.))) {IN_DISC}"));
    above.level("u", "1/2", "(not (<= u 0.)) (not (<= 1. u))").expect(OK);
    above.level("u", "0", "(= u 0.)").expect(OK);
    // The resultant is left out, and then the discriminant.
    above.level("u", "1/2", "(not (<= 1. (* u u)))").expect(INSIDE);
    above.level("u", "1/2", "(not (<= u 0.))").expect(INSIDE);
    above.level("u", "-1/2", "(= u -1/2)").expect(GAP);
}

#[test]
fn only_neighbours_are_paired() {
    // The first and the last interval, which end at v = u and v = 0, meet at u = 0.
    let middle = "(<= 100. (* v v))";
    let chain = step("v", &format!("(<= u v) {middle} (<= v 0.)"));
    chain.level("u", "1", "(not (<= 100. (* u u)))").expect(OK);
    chain.level("u", "1", "(not (<= 10. u))").expect(INSIDE);
}

#[test]
fn ends_that_meet_are_paired() {
    let touching = step("v", "(not (<= v u)) (<= v (- u))");
    touching.level("u", "0", "(= u 0.)").expect(OK);
    touching.level("u", "0", "").expect(INSIDE);
}

#[test]
fn a_leading_coefficient_that_vanishes() {
    let hyperbola = step("v", "(= (* u v) 1.)");
    hyperbola.level("u", "0", "(= u 0.)").expect(OK);
    hyperbola.level("u", "0", "").expect(INSIDE);
    // The reductum's coefficient and discriminant count too.
    let reductum = step("w", "(<= (+ (* u w w w) (* v w w) w 1.) 0.)").level("u", "0", "(= u 0.)");
    reductum.level("v", "1", "(not (<= v 1/4))").expect(OK);
    reductum.level("v", "1", "(not (<= v 0.))").expect(INSIDE);
    // At u = 0 the root escapes to infinity, which no resultant shows.
    let escaping = step("v", "(root> 1 v -1. u) (not (root> 1 v -1. u))");
    escaping.level("u", "1", "(not (<= u 0.))").expect(OK);
    escaping.level("u", "1", "").expect(INSIDE);
}

#[test]
fn a_polynomial_that_vanishes_identically() {
    for literal in ["(not (= (+ (* u w) v) 0.))", "(root= 1 w v u)"] {
        let origin = step("w", literal).level("u", "0", "(= u 0.)");
        origin.level("v", "0", "(= v 0.)").expect(OK);
        origin.level("v", "0", "").expect(INSIDE);
    }
    step("w", "(not (root= 1 w v u))").level("u", "0", "").level("v", "0", "").expect(GAP);
    // Here u v vanishes for every v, but only while u is 0.
    let lower = step("w", "(not (<= (* u v) (* w w)))");
    lower.level("u", "0", "(= u 0.)").level("v", "5", "").expect(OK);
    lower.level("u", "0", "").level("v", "5", "").expect(INSIDE);
}

#[test]
fn a_later_subresultant_counts_where_the_resultant_vanishes() {
    // The discriminant of (v² - u)² is zero, but its roots are born at u = 0.
    let square = step("v", "(= (* (- (* v v) u) (- (* v v) u)) 0.)");
    square.level("u", "-1", "(not (<= 0. u))").expect(OK);
    square.level("u", "-1", "").expect(INSIDE);
}

#[test]
fn a_subresultant_vanishes_if_one_of_its_factors_does() {
    let quartic = step("w", "(= (+ (* (- (* w w) v) (- (* w w) v)) u) 0.)");
    let discriminant = [("(* u u (+ (* v v) u))", 1), ("256.", 1)];
    let square = quartic.hint(&discriminant).level("u", "0", "(= u 0.)");
    square.level("v", "-1", "(not (<= 0. v))").expect(OK);
    square.level("v", "-1", "").expect(INSIDE);
}

#[test]
fn no_subresultant_counts_after_one_that_does_not_vanish() {
    // The discriminant vanishes only at u = ±20, and the later subresultants at u = 0.
    let quartic = step("v", "(<= (+ (* v v v v) (* u v v) 100.) 0.)");
    quartic.level("u", "1", "(not (<= 400. (* u u)))").expect(OK);
}

#[test]
fn a_ball_over_sectors_and_algebraic_sections() {
    let ball = step("w", "(not (<= 4. (+ (* u u) (* v v) (* w w))))");
    let circle = |relation: &str| format!("(root{relation} v (- (* u u) 4.) 0. 1.)");
    let strip = ball.level("u", ROOT_2, "(not (<= 4. (* u u)))");
    strip.level("v", "3", &circle("> 2")).expect(OK);
    strip.level("v", "4 0 -4 0 1 in 0 9", &circle("= 2")).expect(OK);
    strip.level("v", "-2 0 1 in -9 0", &circle("= 1")).expect(OK);
    strip.level("v", "-2 0 1 in -9 0", &circle("= 2")).expect(OUTSIDE);
    strip.level("v", "99/70", &circle("= 2")).expect(OUTSIDE);
    ball.level("u", ROOT_2, "").level("v", "3", &circle("> 2")).expect(INSIDE);

    // v = u leaves the circle at u = √2, so it bounds the cell only beyond that.
    for (value, bounds, v, v_bounds, reason) in [
        (ROOT_2, "(root= 2 u -2. 0. 1.)", ROOT_2, "(= v u)", OK),
        (ROOT_2, "(root= 2 u -2. 0. 1.)", "2", "(not (<= v u))", OK),
        (ROOT_2, "(not (<= 4. (* u u)))", ROOT_2, "(= v u)", INSIDE),
        ("3/2", "(root> 2 u -2. 0. 1.) (not (<= 2. u))", "2", "(not (<= v u))", OK),
        ("3/2", "(not (<= 4. (* u u)))", "2", "(not (<= v u))", INSIDE),
        ("-3/2", "(not (<= 4. (* u u)))", "-2", "(not (<= u v))", INSIDE),
        ("1", "(= u 1.)", "2", "(not (<= v u))", INSIDE),
    ] {
        ball.level("u", value, bounds).level("v", v, v_bounds).expect(reason);
    }
}

#[test]
fn bounds_are_projected_and_paired() {
    let negative = step("w", "(<= (* w w) v)");
    // Where u is negative, this bound lets v be positive.
    let bound = "(not (<= (* u v) -1.))";
    negative
        .level("u", "1", "")
        .level("v", "-1/2", &format!("{bound} (not (<= 0. v))"))
        .expect(INSIDE);
    let between = "(not (<= v u)) (not (<= 0. v))";
    negative.level("u", "-1", "(not (<= 0. u))").level("v", "-1/2", between).expect(OK);
    negative.level("u", "-1", "").level("v", "-1/2", between).expect(INSIDE);
}

#[test]
fn root_atoms_keep_to_their_level() {
    step("u", "(root= 1 u (* u u) 0. 1.)").expect("mentions its variable");
    step("u", "(root= 1 (* 2. u) 1. 0. 1.)").expect("does not read as one variable");
    step("v", "(root= 1 u 1. 0. 1.)").level("u", "0", "").expect("not about the variable");
    step("v", "(root= 1 u v 0.)").level("u", "0", "").expect("not about the variable");
    step("v", IN_DISC).level("u", "2", "(root> 1 u v 1.)").expect("above its level");
    step("u", "(root= 1 u 1. 0. 1.)").expect(OK);
    // With no root, an atom and its opposite comparison are both false.
    step("u", "(not (root< 1 u 1. 0. 1.)) (not (root> 1 u 1. 0. 1.))").expect(GAP);
}

#[test]
fn hints_are_multiplied_out() {
    let whole = step("v", "(not (<= 0. (* (+ (* v v) 1.) (- v u) (- v u))))").level("u", "1", "");
    let (circle, line) = ("(+ (* v v) 1.)", "(* -3. (- v u))");
    whole.clone().hint(&[(circle, 1), (line, 2), ("-5.", 1)]).expect(OK);
    whole.hint(&[(circle, 1), (line, 0)]).expect("an exponent is zero");

    let outside = step("v", IN_DISC).level("u", "2", "(not (<= u -1.))");
    outside.clone().hint(&[("(+ u 1.)", 1), ("(- u 1.)", 1)]).expect(INSIDE);
    outside.clone().hint(&[("(+ u 1.)", 2)]).expect(INSIDE);
    outside.clone().hint(&[]).hint(&[("0.", 1), ("v", 1)]).expect(INSIDE);
    outside.hint(&[("u", u32::MAX)]).expect("a degree is over");

    step("v", "(not (= u u))").level("u", "0", "").hint(&[("0.", 1), ("u", 1)]).expect(OK);

    // An odd power keeps its sign, and a factor of a lower level lends its own.
    let cube = step("v", "(<= 0. (* u v v v)) (not (<= 0. v))").hint(&[("(- v)", 3), ("u", 1)]);
    cube.level("u", "1", "(not (<= u 0.))").expect(OK);
    cube.level("u", "1", "").expect(INSIDE);
    cube.level("u", "-1", "(not (<= 0. u))").expect(GAP);
}

#[test]
fn the_factors_of_a_hint_take_the_place_of_their_product() {
    // The roots v = u and v = 5 cross at u = 5, which only the product's discriminant shows.
    let whole = step("w", "(<= (* w w) (* (- v u) (- 5. v)))");
    let whole = whole.level("u", "1", "(not (<= u 0.))").level("v", "-1", "(not (<= 0. v))");
    whole.expect(INSIDE);
    whole.hint(&[("(- v u)", 1), ("(- v 5.)", 1)]).expect(OK);
}

#[test]
fn a_bound_is_paired_only_with_polynomials_that_have_a_root_beyond_it() {
    // At u = 5 the far root of one bound meets a root that lies beyond the other bound.
    for (cover, v, bounds) in [
        ("(<= (* w w) (- v 5.))", "1/2", "(root> 1 v 0. (- u) 1.) (not (<= 1. v))"),
        ("(<= (* w w) (- -5. v))", "-1/2", "(root< 2 v 0. u 1.) (not (<= v -1.))"),
    ] {
        step("w", cover).level("u", "2", "(not (<= u 1.))").level("v", v, bounds).expect(OK);
    }
}

#[test]
fn the_factors_of_one_literal_are_paired() {
    // The first root is the lesser of u and 0, so it is 0 only while u is not negative.
    let first = "(root= 1 v 0. (- u) 1.)";
    let zero = step("v", &format!("{first} (not (= v 0.)) {first}"));
    let zero = zero.hint(&[("v", 1), ("(- v u)", 1)]);
    zero.level("u", "1", "(not (<= u 0.))").expect(OK);
    zero.level("u", "1", "").expect(INSIDE);
}

#[test]
fn the_order_has_distinct_variables_and_literals_are_hypotheses() {
    step("u", "(<= 1. u)").level("u", "0", "").expect("twice");
    step("x", "(<= 1 x)").level("(to_real x)", "0", "").expect("twice");
    step("(- u)", "(<= 1. 0.)").expect("does not read as one variable");
    let honest = step("v", IN_DISC).level("u", "2", "(not (<= u 1.))");
    for hypotheses in [IN_DISC, "(not (<= u 1.))", &format!("{IN_DISC} (<= u 1.)")] {
        let mut certificate = reals();
        let rule = honest.rule(&mut certificate);
        certificate.refute(hypotheses, rule).is_rejected("not a hypothesis");
    }
}

#[test]
fn the_variables_of_a_polynomial_are_limited() {
    for (count, reason) in [(499, OK), (500, "over 500 variables")] {
        let variables: Vec<_> = (0..count).map(|i| format!("(f {i})")).collect();
        let sum = format!("(<= x (+ {}))", variables.join(" "));
        let split = step("x", &format!("(not {sum}) {sum}"));
        variables.iter().fold(split, |step, x| step.level(x, "1/3", "")).expect(reason);
    }
}
