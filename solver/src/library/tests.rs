//! Misuse of the library, and the certificates of its calls.

use std::collections::HashSet;
use std::fmt::Debug;
use std::thread;
use std::time::Duration;

use crate::{Answer, Datatype, Error, Interpreter, Options, Part, Reason, Remote, Solver, Value};

fn checked_solver() -> Solver {
    Solver::new(Options::default().check(true), None)
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, cause: &str) {
    assert!(matches!(&result, Err(Error::Invalid(said)) if said.contains(cause)), "{result:?}");
}

#[test]
fn misuse_is_an_error_and_has_no_effect() -> Result<(), Error> {
    let mut solver = checked_solver();
    let x = solver.declare("x", "Real")?;
    let foreign = checked_solver().declare("p", "Bool")?;
    assert_refused(solver.declare("x", "Int"), "already declared");
    assert_refused(solver.declare("two words", "Int"), "not a name");
    assert_refused(solver.declare("@t0", "Int"), "not a name");
    assert_refused(solver.declare("y", "Int) (assert false"), "do not match");
    assert_refused(solver.parse("true) (assert false"), "nothing after the term");
    assert_refused(solver.apply("and", &[&x]), "'and' takes only Bool");
    assert_refused(solver.assert(&x), "has sort Real");
    assert_refused(solver.assert(&foreign), "another solver");
    assert_refused(solver.pop(), "cannot pop");
    assert_refused(solver.value(&x), "no model");
    assert_refused(solver.is_in_core(&x), "no core");
    assert_eq!(solver.solve()?, Answer::Sat);
    solver.finish()
}

#[test]
fn shared_terms_are_written_once_and_outlive_their_scope() -> Result<(), Error> {
    let mut solver = checked_solver();
    solver.push()?;
    let p = solver.declare("|p ; q|", "Bool")?;
    let mut tower = p.clone();
    for _ in 0..200 {
        tower = solver.apply("and", &[&tower, &tower])?;
    }
    solver.pop()?;
    solver.assert(&tower)?;
    assert_eq!(solver.solve()?, Answer::Sat);
    assert_eq!(solver.value(&p)?, Value::Bool(true));
    solver.finish()
}

#[test]
fn a_core_holds_the_assumptions_that_clash() -> Result<(), Error> {
    let mut solver = checked_solver();
    solver.declare("x", "Real")?;
    let idle = solver.declare("idle", "Bool")?;
    let (low, high) = (solver.parse("(< x 1)")?, solver.parse("(> x 2)")?);
    assert_eq!(solver.solve_assuming(&[&idle, &low, &high])?, Answer::Unsat);
    assert!(solver.is_in_core(&low)? && solver.is_in_core(&high)? && !solver.is_in_core(&idle)?);
    solver.finish()
}

#[test]
fn an_interrupted_solver_answers_unknown() -> Result<(), Error> {
    let mut solver = checked_solver();
    solver.interrupter().interrupt();
    assert_eq!(solver.solve()?, Answer::Unknown);
    solver.finish()
}

#[test]
fn datatypes_may_mention_one_another() -> Result<(), Error> {
    let mut solver = checked_solver();
    let tree = Datatype::new("Tree").constructor("node", &[("children", "Forest")]);
    let forest = Datatype::new("Forest").constructor("|no trees|", &[]);
    let spilling = forest.clone().constructor("more", &[("first", "Tree) (rest Forest")]);
    let forest = forest.constructor("more", &[("first", "Tree"), ("rest", "Forest")]);
    assert_refused(solver.declare_datatypes(&[tree.clone(), spilling]), "not one sort");
    assert_refused(solver.declare_datatypes(std::slice::from_ref(&tree)), "Forest");
    solver.declare_datatypes(&[tree, forest])?;
    let none = solver.apply("|no trees|", &[])?;
    let leaf = solver.apply("node", &[&none])?;
    let children = solver.apply("children", &[&leaf])?;
    assert_eq!(solver.solve()?, Answer::Sat);
    let made = |constructor: &str, text: &str| Value::Constructed {
        constructor: constructor.into(),
        text: text.into(),
    };
    assert_eq!(solver.value(&leaf)?, made("node", "(node |no trees|)"));
    assert_eq!(solver.value(&children)?, made("no trees", "|no trees|"));
    solver.finish()
}

#[test]
fn a_limit_on_work_can_be_lifted() -> Result<(), Error> {
    let mut solver = Solver::new(Options::default().query_work(1), None);
    let p = solver.declare("p", "Bool")?;
    assert_eq!(solver.solve_assuming(&[&p])?, Answer::Unknown);
    assert_eq!(solver.reason_unknown(), Some(Reason::Work));
    solver.set_query_work(0);
    assert_eq!((solver.solve_assuming(&[&p])?, solver.reason_unknown()), (Answer::Sat, None));
    Ok(())
}

#[test]
fn terms_are_equal_however_they_were_spelled() -> Result<(), Error> {
    let mut solver = checked_solver();
    let (x, y) = (solver.declare("x", "Int")?, solver.declare("y", "Real")?);
    let (less, greater) = (solver.apply("<", &[&x, &y])?, solver.parse("(> y |x|)")?);
    assert_eq!([x.sort(), y.sort(), less.sort()], ["Int", "Real", "Bool"]);
    assert_eq!(HashSet::from([&x, &y, &less, &greater, &solver.parse("|x|")?]).len(), 3);
    assert_ne!(x, checked_solver().declare("x", "Int")?);
    Ok(())
}

#[test]
fn terms_stay_equal_across_a_collection() -> Result<(), Error> {
    let mut solver = checked_solver();
    solver.declare("x", "Int")?;
    // Reading a term without its definition leaves garbage in front of the next.
    let garbage = format!("(+ {})", (0..100_000).map(|it| format!("{it} ")).collect::<String>());
    solver.read(&garbage)?;
    let before = [solver.parse("(< x 1)")?, solver.parse("7")?];
    solver.solve()?;
    assert!(solver.statistics().contains(&("collections", 1)));
    assert!(!before.contains(&solver.parse("(< x 2)")?));
    assert_eq!(before, [solver.parse("(> 1 x)")?, solver.parse("7")?]);
    Ok(())
}

#[test]
fn a_model_lists_each_shared_part_once() -> Result<(), Error> {
    let mut solver = checked_solver();
    let fields = [("left", "Tree"), ("right", "Tree")];
    let tree = Datatype::new("Tree").constructor("leaf", &[]).constructor("fork", &fields);
    solver.declare_datatypes(&[tree])?;
    solver.declare_function("f", &["Int"], "(_ BitVec 4)")?;
    let points = solver.parse("(and (= (f 1) #x3) (= (f 2) #x9))")?;
    solver.assert(&points)?;
    let mut tower = solver.parse("leaf")?;
    for _ in 0..100 {
        tower = solver.apply("fork", &[&tower, &tower])?;
    }
    assert_refused(solver.model(&[]), "no model");
    solver.solve()?;
    let model = solver.model(&[&tower])?;
    let constructed = model.parts.iter().filter(|it| matches!(it, Part::Constructed { .. }));
    assert_eq!(constructed.count(), 101);
    let f = &model.symbols[0];
    let at_two = f.entries.iter().find(|(point, _)| model[point[0]] == Part::Int(2.into()));
    let value = at_two.map_or(f.default, |&(_, value)| value);
    assert_eq!(model[value], Part::BitVector { bits: 9_u8.into(), width: 4 });
    Ok(())
}

#[test]
fn a_mistake_has_a_place_and_a_kind() {
    let mistake = |script: &str| {
        let mut interpreter = Interpreter::new(Options::default(), None);
        let _ = interpreter.run_file("script", script.as_bytes(), &mut Vec::new());
        interpreter.mistake().map(|it| (it.line, it.column, it.is_unsupported))
    };
    assert_eq!(mistake("(get-model)\n(assert  p)"), Some((2, 10, false)));
    assert_eq!(mistake("(declare-const s String)"), Some((1, 18, true)));
    assert_eq!(mistake("(get-model)"), None);
}

#[test]
fn another_thread_stops_one_query_and_the_next_is_answered() -> Result<(), Error> {
    let remote = Remote::new(checked_solver).unwrap();
    let interrupter = remote.call(|solver| solver.interrupter()).recv().unwrap();
    interrupter.interrupt_query();
    let endless = remote.call(|solver| {
        ["x", "y", "z"].iter().try_for_each(|name| solver.declare(name, "Int").map(drop))?;
        let cubes = solver.parse("(= (+ (* x x x) (* y y y) (* z z z)) 114)")?;
        Ok::<_, Error>((solver.solve_assuming(&[&cubes])?, solver.reason_unknown()))
    });
    let stopped = loop {
        interrupter.interrupt_query();
        if let Ok(reply) = endless.recv_timeout(Duration::from_millis(5)) {
            break reply?;
        }
    };
    assert_eq!(stopped, (Answer::Unknown, Some(Reason::Interrupted)));
    let next = thread::spawn(move || remote.call(Solver::solve).recv().unwrap());
    assert_eq!(next.join().unwrap()?, Answer::Sat);
    Ok(())
}
