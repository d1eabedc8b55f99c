//! Messages between two threads, which are read by the clock of counted work.

use std::sync::atomic::{Ordering, fence};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use crate::limits::{Interrupt, Limits};
use crate::term::{Arrivals, Common, Exports, Shipment, Terms};

/// How often a wait looks at the sender's clock, and at the limits.
const PATIENCE: Duration = Duration::from_millis(1);

struct Letter<T> {
    time: u64,
    terms: Shipment,
    content: T,
}

pub(super) struct Outbox<T> {
    letters: Sender<Letter<T>>,
    clock: Limits,
    /// Must be told of the terms in the next message.
    pub(super) exports: Exports,
}

pub(super) struct Inbox<T> {
    letters: Receiver<Letter<T>>,
    /// The sender's.
    clock: Limits,
    /// The next letter, if it has come before its time.
    early: Option<Letter<T>>,
    /// Knows the terms of the messages so far.
    pub(super) arrivals: Arrivals,
}

/// From the thread whose limits are `clock`.
pub(super) fn line<T>(clock: &Limits, common: Common) -> (Outbox<T>, Inbox<T>) {
    let (sender, letters) = channel();
    let outbox = Outbox { letters: sender, clock: clock.clone(), exports: Exports::new(common) };
    (outbox, Inbox { letters, clock: clock.clone(), early: None, arrivals: Arrivals::new(common) })
}

impl<T> Outbox<T> {
    /// When the receiver has gone is a matter of scheduling, so the sender is not told.
    pub(super) fn send(&mut self, terms: &Terms, content: T) {
        let (time, terms) = (self.clock.spent(), self.exports.ship(terms));
        let _ = self.letters.send(Letter { time, terms, content });
        // Whoever sees a later time on the clock also sees the letter.
        fence(Ordering::Release);
    }
}

impl<T> Inbox<T> {
    /// The next message that was sent before `horizon`. Waits until there can be no more such.
    pub(super) fn receive(
        &mut self,
        horizon: u64,
        terms: &mut Terms,
        limits: &Limits,
    ) -> Result<Option<T>, Interrupt> {
        while self.early.is_none() {
            let has_passed = self.clock.spent() >= horizon;
            fence(Ordering::Acquire);
            match self.letters.recv_timeout(if has_passed { Duration::ZERO } else { PATIENCE }) {
                Ok(letter) => self.early = Some(letter),
                Err(RecvTimeoutError::Timeout) if !has_passed => limits.flags()?,
                Err(_) => break,
            }
        }
        let Some(letter) = self.early.take_if(|it| it.time < horizon) else { return Ok(None) };
        self.arrivals.receive(letter.terms, terms);
        Ok(Some(letter.content))
    }
}
