//! `prf report` and `prf stats` on folders. What a browser makes of the page is tested in
//! `tests/evidence`.

use std::fs;
use std::process::{Command, Stdio};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use tempfile::TempDir;

use crate::solved;

const GATE: &str = "report evidence --problem goals --expect unsat -o page.html";
const NAMES: [&str; 3] = ["a", "b", "c"];
const FALSE: &str = "(declare-const x Int) (assert (= (+ x 1) 8)) (check-sat)";
const VACUOUS: &str = "(declare-const p Bool)\n(assert false)\n(assert p)\n(check-sat)";

fn theorem(name: &str) -> String {
    format!("(declare-const {name} Int)\n(assert (> {name} 5))\n(assert (< {name} 3))\n(check-sat)")
}

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        let project = Self(TempDir::new().unwrap());
        NAMES.iter().for_each(|name| project.prove(name, &theorem(name)));
        project
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// Another process writes the program, since one that a test's thread has open cannot be run.
    fn install(&self, name: &str, program: &str) {
        self.write("program", program);
        let copied = Command::new("install").current_dir(&self.0).args(["program", name]).status();
        assert!(copied.unwrap().success());
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn prove(&self, name: &str, script: &str) {
        self.write(&format!("goals/{name}.smt2"), script);
        self.write(&format!("evidence/{name}.prf"), solved(script, &format!("label of {name}")));
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_prf"));
        command.current_dir(&self.0).args(line.split(' '));
        command
    }

    fn prf(&self, line: &str) -> (i32, String) {
        let output = self.command(line).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code().unwrap(), text)
    }

    /// What the page has between each `start` and the next `end`.
    fn parts(&self, start: &str, end: &str) -> Vec<String> {
        let page = self.read("page.html");
        page.split(start).skip(1).map(|rest| rest.split_once(end).unwrap().0.into()).collect()
    }

    fn rows(&self) -> Vec<Value> {
        serde_json::from_str(&self.parts(r#"id="index">"#, "</script>")[0]).unwrap()
    }

    /// As `standing name`.
    fn standings(&self) -> Vec<String> {
        let word = |value: &Value| value.as_str().unwrap().to_owned();
        self.rows().iter().map(|it| word(&it["standing"]) + " " + &word(&it["name"])).collect()
    }

    /// The script and the entry of a row.
    fn detail(&self, row: &Value) -> (String, Value) {
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let packed = &self.parts(r#"class="volume">"#, "</script>")[number(&row["shelf"][0])];
        let packed = BASE64_STANDARD.decode(packed).unwrap();
        let bytes = miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap();
        let volume: Value = serde_json::from_slice(&bytes).unwrap();
        let entry = volume[1][number(&row["shelf"][1])].clone();
        let pieces = entry["pieces"].as_array().unwrap().iter();
        (pieces.map(|it| volume[0][number(it)].as_str().unwrap()).collect(), entry)
    }

    fn headline(&self) -> String {
        self.parts("<h2>", "</h2>").remove(0)
    }
}

#[test]
fn complete_evidence_passes_and_the_page_is_reproducible() {
    let (project, twin) = (Project::new(), Project::new());
    let totals = "prf: 0 rejected, 0 unreadable, 0 missing, 0 incomplete, 3 verified; 0 vacuous\n";
    assert_eq!(project.prf(GATE), (0, totals.into()));
    assert_eq!(project.headline(), "The gate passes");
    assert_eq!(project.standings(), ["verified a", "verified b", "verified c"]);
    let row = &project.rows()[1];
    assert_eq!(row["scriptDigest"], format!("{:x}", Sha256::digest(theorem("b"))));
    assert_eq!((&row["label"], &row["scripts"]), (&json!("label of b"), &json!(["goals/b.smt2"])));
    let (script, entry) = project.detail(row);
    assert_eq!((script, &entry["findings"][0]["lines"]), (theorem("b"), &json!([2, 3])));
    assert!(entry["findings"][0]["picture"].as_str().unwrap().contains(">b</text>"));
    assert!(project.read("page.html").contains(warrant_checker::SOURCES_SHA256));
    assert!(project.prf("--version").1.contains(warrant_checker::SOURCES_SHA256));

    twin.prf(GATE);
    assert_eq!(project.read("page.html"), twin.read("page.html"));
}

#[test]
fn removing_swapping_or_damaging_any_certificate_fails_and_stands_at_the_top() {
    for (number, name) in NAMES.into_iter().enumerate() {
        let (good, other) = (solved(theorem(name), name), NAMES[(number + 1) % 3]);
        let mut flipped = good.clone();
        flipped[good.len() - 3] ^= 1;
        for (replacement, status, top) in [
            (None, 3, &["missing"][..]),
            (Some(solved(theorem(other), name)), 3, &["missing"]),
            (Some(solved(theorem("d"), name)), 1, &["rejected", "missing"]),
            (Some(good[..good.len() - 2].to_vec()), 3, &["incomplete"]),
            (Some(Vec::new()), 3, &["missing", "incomplete"]),
            (Some(flipped), 1, &["rejected"]),
            (Some(b"text".to_vec()), 1, &["rejected", "missing"]),
        ] {
            let (project, file) = (Project::new(), format!("evidence/{name}.prf"));
            match &replacement {
                Some(bytes) => project.write(&file, bytes),
                None => fs::remove_file(project.0.path().join(file)).unwrap(),
            }
            assert_eq!((project.prf(GATE).0, &*project.headline()), (status, "The gate fails"));
            let (rows, expected) =
                (project.standings(), top.iter().map(|it| format!("{it} {name}")));
            assert_eq!(rows[..top.len()], Vec::from_iter(expected));
            assert!(rows[top.len()..].iter().all(|row| row.starts_with("verified")));
            assert_eq!(
                project.parts(r##"<a href="#obligation-"##, "</a>")[0],
                format!("0\">{name}")
            );
            assert!(
                project.read("page.html").contains("goals: 2 of 3 have a verified certificate")
            );
        }
    }
}

#[test]
fn a_false_goal_fails_with_its_counterexample() {
    let project = Project::new();
    project.prove("false", FALSE);
    let (status, said) = project.prf(GATE);
    assert!(status == 1 && said.contains("false.prf: query 1 is sat, against --expect"), "{said}");
    assert_eq!(project.standings()[..2], ["rejected false", "verified a"]);
    assert_eq!(project.detail(&project.rows()[0]).1["findings"][0]["model"], json!(["x = 7"]));

    project.prove("false", "(assert (= (div 1 0) 4)) (check-sat)");
    project.prf(GATE);
    let model = &project.detail(&project.rows()[0]).1["findings"][0]["model"];
    assert!(model.as_array().unwrap().len() == 1 && model.to_string().contains("(div _ 0)"));

    assert_eq!(project.prf("report evidence -o page.html").0, 0);
    assert_eq!(project.headline(), "The gate passes, with reservations");
    assert_eq!(project.parts("<li>No ", " ")[..], ["scripts", "verdict"]);
    assert_eq!(project.standings()[0], "verified label of a");
}

#[test]
fn a_vacuous_goal_is_marked_and_fails_on_demand() {
    let project = Project::new();
    project.prove("vacuous", VACUOUS);
    let (status, said) = project.prf(GATE);
    assert!(status == 0 && said.ends_with("4 verified; 1 vacuous\n"), "{said}");
    assert_eq!(project.headline(), "The gate passes, with reservations");
    assert_eq!(
        project.rows()[0]["warning"],
        "vacuous: the goal, on line 3 of the script, is not used"
    );
    assert_eq!(project.prf(&format!("{GATE} --deny-vacuous")).0, 1);
    assert_eq!(project.standings()[0], "rejected vacuous");
}

#[test]
fn the_second_checker_must_confirm_each_certificate() {
    let project = Project::new();
    let digest = Sha256::digest(theorem("a"));
    let says = |verdict: &str| format!("echo sha256 {digest:x}; echo verified {verdict}");
    let gap = "echo 'vcheck: -: not covered: Cell' >&2; exit 3";
    for (reply, status, remark) in [
        (says("unsat"), 0, "1 verified"),
        (says("sat"), 1, "vcheck gives other verdicts"),
        ("echo 'vcheck: -: rejected: no' >&2; exit 1".into(), 1, "vcheck: rejected: no"),
        (gap.into(), 3, "vcheck: not covered: Cell"),
        ("kill -9 $$".into(), 3, "vcheck ended with signal"),
    ] {
        project.install("second", &format!("#!/bin/sh\n{reply}\n"));
        let (found, said) = project.prf("report evidence/a.prf -o page.html --vcheck ./second");
        assert!(found == status && said.contains(remark), "{said}");
    }
    assert_eq!(project.prf(&format!("{GATE} --vcheck ./absent")).0, 2);
}

#[test]
fn bad_evidence_hides_no_other() {
    let project = Project::new();
    fs::create_dir(project.0.path().join("none")).unwrap();
    project.write("text.prf", "text");
    project.write("evidence/below/d.prf", solved(theorem("d"), ""));
    for command in ["report -o page.html", "stats"] {
        let (status, said) = project.prf(&format!("{command} none text.prf absent evidence"));
        assert_eq!(status, 1);
        for message in [
            "none: the folder has no *.prf",
            "text.prf: this is not a",
            "absent: No such",
            "passed over 1 *.prf",
        ] {
            assert!(said.contains(message), "{said}");
        }
        assert!(said.contains("3 verified") || said.contains("3 of 3 certificates"), "{said}");
        assert_eq!(project.prf(&format!("{command} none")).0, 2);
    }
    let (status, said) = project.prf("stats evidence --recursive");
    assert!(status == 0 && said.contains("answers     0 sat, 4 unsat, 0 unknown\n"), "{said}");
}

#[test]
fn a_copy_is_noted_even_without_scripts() {
    let project = Project::new();
    project.write("evidence/b.prf", solved(theorem("a"), "label of a"));
    project.prf("report evidence -o page.html");
    assert_eq!(
        project.rows()[1]["notes"][0],
        "the certificate has the same bytes as evidence/a.prf"
    );
}

#[test]
fn names_and_labels_stay_text() {
    let (project, hostile) = (Project::new(), "<!--<script>\"'&]]>\x01\u{202e}\u{ffff}");
    let label = format!("</script></title>{hostile}");
    project.write(&format!("goals/{hostile}.smt2"), FALSE);
    project.write("evidence/x.prf", solved(format!("; {label}\n{}", theorem("x")), &label));
    project.prf(&format!("{GATE} --junit junit.xml --title {label}"));
    assert_eq!(project.rows()[0]["name"], "</script></title><!--<script>\"'&]]> \u{fffd}\u{fffd}");
    let [page, junit] = ["page.html", "junit.xml"].map(|it| project.read(it));
    assert_eq!((page.matches("</script>").count(), page.matches("</title>").count()), (3, 1));
    for raw in ["<!--", "<script>", "\x01", "\u{202e}", "\u{ffff}"] {
        assert!(!page.contains(raw) && !junit.contains(raw), "{raw}");
    }
    assert!(junit.contains(r#"name="&#60;!--&#60;script&#62;&#34;&#39;&#38;]]&#62; "#), "{junit}");
}

#[test]
fn junit_has_a_case_for_each_obligation() {
    let project = Project::new();
    project.prove("false", FALSE);
    project.prove("vacuous", VACUOUS);
    project.write("goals/open.smt2", theorem("open"));
    project.prf(&format!("{GATE} absent --junit junit.xml"));
    let junit = project.read("junit.xml");
    let lines = junit.lines().filter(|line| !line.contains("<property "));
    insta::assert_snapshot!(Vec::from_iter(lines).join("\n"));
}

#[test]
fn the_list_of_digests_is_that_of_sha256sum() {
    let project = Project::new();
    project.prove("odd\\name\n", &theorem("odd"));
    project.prf(&format!("{GATE} --digests sums"));
    let (sums, digest) = (project.read("sums"), Sha256::digest(theorem("odd")));
    assert!(sums.ends_with(&format!("\n\\{digest:x}  goals/odd\\\\name\\n.smt2\n")), "{sums}");
    assert_eq!(sums.lines().count(), 8);
    assert!(project.read("page.html").contains(&format!("{:x}", Sha256::digest(&sums))));

    let verify = || Command::new("sha256sum").args(["-c", "sums"]).current_dir(&project.0).output();
    // Not every Unix has the program.
    if let Ok(before) = verify() {
        project.write("evidence/a.prf", solved(theorem("a"), "another label"));
        assert!(before.status.success() && !verify().unwrap().status.success());
    }
}

#[test]
fn nothing_but_an_old_report_is_overwritten() {
    let project = Project::new();
    for (line, message) in [
        ("report evidence -o evidence/a.prf", "evidence/a.prf is a certificate"),
        ("report -o evidence/a.prf evidence/b.prf", "evidence/a.prf is a certificate"),
        (
            "report evidence --problem goals -o page --digests goals/a.smt2",
            "goals/a.smt2 is a script",
        ),
        ("report evidence -o page --junit ./page", "./page is another output too"),
        ("stats evidence -o evidence/c.prf", "evidence/c.prf is the certificate"),
        ("report evidence -o absent/page", "cannot write absent/page"),
    ] {
        let (status, said) = project.prf(line);
        assert!(status == 2 && said.contains(message), "{said}");
    }
    assert_eq!((project.prf(GATE).0, project.prf(GATE).0), (0, 0));
}

#[test]
fn details_are_found_in_every_volume() {
    let project = Project::new();
    let script = |number| format!("; {}\n{}", format!("{number} ").repeat(300_000), theorem("x"));
    (0..5).for_each(|number| project.prove(&format!("x{number}"), &script(number)));
    project.prf(GATE);
    assert_eq!(project.parts(r#"class="volume">"#, "<").len(), 3);
    for (number, row) in project.rows()[3..].iter().enumerate() {
        assert!(project.detail(row).0 == script(number));
    }
}

/// The input stays open, so only the limit can end the run.
#[test]
fn the_time_limit_leaves_a_report() {
    let project = Project::new();
    let mut command = project.command("report - -o page.html --timeout 0.2");
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let _input = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert_eq!(project.rows()[0]["reason"], "the time limit was reached");
}
