//! Tells from its first bytes how a script was saved, or that it is no script at all.

use std::borrow::Cow;

use warrant_proof_format::MAGIC;

const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    /// ASCII, UTF-8 or a code page, after a byte-order mark of this length. Names are bytes, so
    /// it does not matter which.
    Bytes { mark: usize },
    /// Holds the way to read one unit.
    Utf16(fn([u8; 2]) -> u16),
}

/// The error says what the input is instead.
pub(crate) fn detect(start: &[u8]) -> Result<Encoding, &'static str> {
    match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("this is UTF-32; save it as UTF-8"),
        [0xff, 0xfe, ..] => Ok(Encoding::Utf16(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => Ok(Encoding::Utf16(u16::from_be_bytes)),
        _ if start.starts_with(UTF8_MARK) => Ok(Encoding::Bytes { mark: UTF8_MARK.len() }),
        _ if start.starts_with(MAGIC.as_ref()) => {
            Err("this is a certificate, not an SMT-LIB script; give it to check")
        }
        [0x1f, 0x8b, ..] => Err("this is a gzip file, not an SMT-LIB script; unpack it first"),
        [b'P', b'K', 3, 4, ..]
        | [b'B', b'Z', b'h', ..]
        | [0xfd, b'7', b'z', b'X', ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            Err("this is a compressed file, not an SMT-LIB script; unpack it first")
        }
        [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..] => {
            Err("this looks like UTF-16 with no byte-order mark; save it as UTF-8")
        }
        _ if is_dimacs(start) => Err("this is a DIMACS file, not an SMT-LIB script"),
        _ => Ok(Encoding::Bytes { mark: 0 }),
    }
}

fn is_dimacs(start: &[u8]) -> bool {
    let mut lines = start.split(|&byte| matches!(byte, b'\n' | b'\r'));
    let header = lines.find(|line| !matches!(line.trim_ascii(), [] | [b'c', ..]));
    header.is_some_and(|line| line.starts_with(b"p cnf") || line.starts_with(b"p wcnf"))
}

/// The text of a whole file, as the lexer wants it.
pub(crate) fn decode(file: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
    let unit = match detect(file)? {
        Encoding::Bytes { mark } => return Ok(Cow::Borrowed(&file[mark..])),
        Encoding::Utf16(unit) => unit,
    };
    let (pairs, odd_byte) = file.as_chunks();
    let text: Result<String, _> =
        char::decode_utf16(pairs[1..].iter().copied().map(unit)).collect();
    match (text, odd_byte) {
        (Ok(text), []) => Ok(Cow::Owned(text.into_bytes())),
        _ => Err("this starts like UTF-16, but is not valid UTF-16"),
    }
}
