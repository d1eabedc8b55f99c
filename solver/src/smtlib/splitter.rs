//! Finds where a command ends without reading it. That tells a stream when to stop waiting for
//! input, and a script where to go on after an error.

use super::lexer::is_blank;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Tokens,
    Comment,
    /// In a string or a quoted name, which this byte ends.
    Until(u8),
    /// In text outside any command.
    Stray,
}

#[derive(Default)]
pub(crate) struct Splitter {
    place: Place,
    depth: usize,
}

impl Splitter {
    /// Goes on with more bytes, and says how many of them complete the command. Stray text counts
    /// as a command, up to the end of its line or the next opening parenthesis.
    pub(crate) fn feed(&mut self, bytes: &[u8]) -> Option<usize> {
        for (offset, &byte) in bytes.iter().enumerate() {
            match (self.place, byte) {
                (Place::Comment, b'\n' | b'\r') => self.place = Place::Tokens,
                (Place::Until(end), _) if byte == end => self.place = Place::Tokens,
                (Place::Stray, b'\n' | b'\r' | b'(' | b';') => return Some(offset),
                (Place::Comment | Place::Until(_) | Place::Stray, _) => {}
                (_, b';') => self.place = Place::Comment,
                (_, b'(') => self.depth += 1,
                (_, b')') if self.depth <= 1 => return Some(offset + 1),
                (_, b')') => self.depth -= 1,
                _ if self.depth == 0 && !is_blank(byte) => self.place = Place::Stray,
                (_, b'"' | b'|') => self.place = Place::Until(byte),
                _ => {}
            }
        }
        None
    }
}
