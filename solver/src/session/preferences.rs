//! The options that a script sets. None of them changes the search.

use super::Session;
use super::channel::Channel;
use crate::smtlib::{Token, quote};

/// An option that is true or false.
#[derive(Clone, Copy)]
pub(super) enum Flag {
    PrintSuccess,
    GlobalDeclarations,
    UnsatCores,
    Assertions,
    // What these four ask for is always there.
    Models,
    Assignments,
    UnsatAssumptions,
    Incremental,
}

const FLAG_COUNT: usize = Flag::Incremental as usize + 1;

/// An option that is a numeral. The search is deterministic and silent, so these are only kept.
#[derive(Clone, Copy)]
enum Level {
    RandomSeed,
    Verbosity,
}

enum Preference {
    Flag(Flag),
    Level(Level),
    RegularChannel,
    /// Nothing is ever written to it.
    DiagnosticChannel,
}

impl Preference {
    fn named(keyword: &[u8]) -> Option<Self> {
        Some(match keyword {
            b":print-success" => Self::Flag(Flag::PrintSuccess),
            b":global-declarations" => Self::Flag(Flag::GlobalDeclarations),
            b":produce-unsat-cores" => Self::Flag(Flag::UnsatCores),
            b":produce-assertions" | b":interactive-mode" => Self::Flag(Flag::Assertions),
            b":produce-models" => Self::Flag(Flag::Models),
            b":produce-assignments" => Self::Flag(Flag::Assignments),
            b":produce-unsat-assumptions" => Self::Flag(Flag::UnsatAssumptions),
            b":incremental" => Self::Flag(Flag::Incremental),
            b":random-seed" => Self::Level(Level::RandomSeed),
            b":verbosity" => Self::Level(Level::Verbosity),
            b":regular-output-channel" => Self::RegularChannel,
            b":diagnostic-output-channel" => Self::DiagnosticChannel,
            _ => return None,
        })
    }
}

pub(super) struct Preferences {
    flags: [bool; FLAG_COUNT],
    levels: [Vec<u8>; 2],
    pub(super) regular_channel: Channel,
    diagnostic_channel: Vec<u8>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            flags: [false; FLAG_COUNT],
            levels: [b"0".to_vec(), b"0".to_vec()],
            regular_channel: Channel::default(),
            diagnostic_channel: b"stderr".to_vec(),
        }
    }
}

impl Session {
    pub(super) fn wants(&self, flag: Flag) -> bool {
        self.preferences.flags[flag as usize]
    }

    pub(super) fn set_option(
        &mut self,
        keyword: &[u8],
        value: Option<Token>,
    ) -> Result<(), String> {
        let preferences = &mut self.preferences;
        let misfit = |wanted| Err(format!("{} takes {wanted}", quote(keyword)));
        match (Preference::named(keyword), value) {
            (None, _) => self.reply.extend(b"unsupported"),
            (Some(Preference::Flag(flag)), Some(Token::Word(word @ (b"true" | b"false")))) => {
                preferences.flags[flag as usize] = word == b"true";
                self.reader.make_names_global(self.wants(Flag::GlobalDeclarations));
            }
            (Some(Preference::Flag(_)), _) => return misfit("true or false"),
            (Some(Preference::Level(level)), Some(Token::Numeral(digits))) => {
                preferences.levels[level as usize] = digits.to_vec();
            }
            (Some(Preference::Level(_)), _) => return misfit("a numeral"),
            (Some(Preference::RegularChannel), Some(Token::String(name))) => {
                preferences.regular_channel = Channel::open(name)?;
            }
            (Some(Preference::DiagnosticChannel), Some(Token::String(name))) => {
                preferences.diagnostic_channel = name.to_vec();
            }
            (Some(_), _) => return misfit("a string"),
        }
        Ok(())
    }

    pub(super) fn get_option(&mut self, keyword: &[u8]) {
        let string = |text: &[u8]| [b"\"", text, b"\""].concat();
        self.reply = match Preference::named(keyword) {
            None => b"unsupported".to_vec(),
            Some(Preference::Flag(flag)) => self.wants(flag).to_string().into_bytes(),
            Some(Preference::Level(level)) => self.preferences.levels[level as usize].clone(),
            Some(Preference::RegularChannel) => string(self.preferences.regular_channel.name()),
            Some(Preference::DiagnosticChannel) => string(&self.preferences.diagnostic_channel),
        };
    }
}
