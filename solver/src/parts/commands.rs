//! A script as a list of commands, told apart by their first words alone.

use crate::smtlib::{Lexer, Splitter, Token, is_enquiry, quote, write_on_one_line};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Query,
    /// It has no bearing on the problem.
    Inert,
    /// An assertion or an abbreviation, which a part may have more of than its script.
    Addition,
    Push,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Command<'a> {
    pub(super) kind: Kind,
    pub(super) offset: usize,
    pub(super) text: &'a [u8],
}

/// Up to `exit`. The last may lack its end.
pub(super) fn commands(script: &[u8]) -> Vec<Command<'_>> {
    let (mut commands, mut offset) = (Vec::new(), 0);
    loop {
        let mut lexer = Lexer::new(&script[offset..]);
        if lexer.peek().is_none() {
            return commands;
        }
        offset += lexer.start();
        let rest = &script[offset..];
        let text = &rest[..Splitter::default().feed(rest).unwrap_or(rest.len())];
        let Some(kind) = kind(text) else { return commands };
        commands.push(Command { kind, offset, text });
        offset += text.len();
    }
}

/// `exit` has none.
fn kind(text: &[u8]) -> Option<Kind> {
    let mut lexer = Lexer::new(text);
    let (Ok(Token::Open), Ok(Token::Word(name))) = (lexer.token(), lexer.token()) else {
        return Some(Kind::Other);
    };
    Some(match name {
        b"exit" => return None,
        b"assert" | b"define-fun" | b"define-const" | b"define-sort" => Kind::Addition,
        b"push" => Kind::Push,
        b"set-info" => Kind::Inert,
        b"set-option" => match lexer.token() {
            Ok(Token::Keyword(b":produce-unsat-cores" | b":global-declarations")) => Kind::Other,
            _ => Kind::Inert,
        },
        _ if name.starts_with(b"check-sat") => Kind::Query,
        _ if is_enquiry(text) => Kind::Inert,
        _ => Kind::Other,
    })
}

impl Command<'_> {
    /// Whatever their layout and their comments.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.text == other.text || self.on_one_line() == other.on_one_line()
    }

    fn on_one_line(&self) -> Vec<u8> {
        let mut line = Vec::new();
        write_on_one_line(&mut line, self.text);
        line
    }

    pub(super) fn quoted(&self) -> String {
        quote(&self.on_one_line())
    }
}

/// The first query of a part, and what it adds before that to the commands of the script.
pub(super) fn additions<'a>(
    script: &[Command],
    part: &[Command<'a>],
) -> Result<(Vec<Command<'a>>, Command<'a>), String> {
    let wanted = script.iter().take_while(|it| it.kind != Kind::Query);
    let (mut wanted, mut added) =
        (wanted.filter(|it| it.kind != Kind::Inert).peekable(), Vec::new());
    for &command in part.iter().filter(|it| it.kind != Kind::Inert) {
        if wanted.next_if(|it| it.is_same(&command)).is_some() {
            continue;
        }
        match (command.kind, wanted.peek()) {
            (Kind::Addition, _) => added.push(command),
            (Kind::Query, None) => return Ok((added, command)),
            (Kind::Push, None) => {}
            (_, Some(missing)) => return Err(format!("it lacks {}", missing.quoted())),
            (_, None) => return Err(format!("it adds {}", command.quoted())),
        }
    }
    Err("it has no query".into())
}
