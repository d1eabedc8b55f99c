//! Scripts as people save them, and files that are no scripts.

use warrant_solver::run_script;
use warrant_tests::{Answer, Options, certified};

const SCRIPT: &str = "; Größe\n(declare-const |Größe| Real)\n(assert (> |Größe| 1)) ; groß\n\
    (check-sat)\n(assert (< |Größe| 1))\n(check-sat)\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_answers() {
    let marked = format!("\u{feff}{SCRIPT}");
    let latin1 = SCRIPT.chars().map(|character| u8::try_from(character).unwrap()).collect();
    for file in [
        SCRIPT.into(),
        SCRIPT.trim_end().into(),
        SCRIPT.replace('\n', "\r\n").into(),
        SCRIPT.replace('\n', "\r").into(),
        SCRIPT.replace(' ', "\t").into(),
        latin1,
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
    ] {
        assert_eq!(certified(file, Options::default()).answers, [Answer::Sat, Answer::Unsat]);
    }
}

#[test]
fn positions_count_lines_and_characters_however_lines_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let script = ["\u{feff}; one", "", "(declare-const |é| Bool) (assert x)"].join(line_end);
        let replies = run_script(script.as_bytes(), Options::default()).replies;
        assert_eq!(replies, "(error \"script:3:34: unknown symbol 'x'\")\n");
    }
}

#[test]
fn a_file_of_another_kind_is_named() {
    for (file, kind) in [
        (b"c made by hand (quickly)\np cnf 1 1\n1 0\n".to_vec(), "DIMACS"),
        (b"\x1f\x8b\x08\0\0\0\0\0".to_vec(), "gzip"),
        (certified(SCRIPT, Options::default()).certificate, "a certificate"),
        (utf16(SCRIPT, u16::to_le_bytes), "no byte-order mark"),
        (b"\xff\xfe(\0\x00\xd8".to_vec(), "not valid UTF-16"),
    ] {
        let transcript = run_script(&file, Options::default());
        assert!(transcript.error.is_some() && transcript.replies.contains(kind), "{transcript:?}");
    }
}
