//! Cuts a stream into commands, never waiting for a byte beyond the end of one.

use std::io::{self, ErrorKind, Read};

use crate::smtlib::Splitter;

/// The capacity of a pipe, so that one read empties it.
const CHUNK_BYTES: usize = 1 << 16;

pub(super) enum Piece<'a> {
    /// With the white space and comments before it.
    Command(&'a [u8]),
    /// What is left at the end of the input.
    Rest(&'a [u8]),
}

pub(super) struct Stream<R> {
    input: R,
    chunk: Vec<u8>,
    buffer: Vec<u8>,
    /// How much of the buffer has been handed out.
    taken: usize,
}

impl<R: Read> Stream<R> {
    pub(super) fn new(input: R) -> Self {
        Self { input, chunk: vec![0; CHUNK_BYTES], buffer: Vec::new(), taken: 0 }
    }

    /// Enough of the input's start to tell what kind of file it is.
    pub(super) fn start(&mut self) -> io::Result<&[u8]> {
        let is_cut_short = |start: &[u8]| match start {
            [] => true,
            [first, ..] => start.len() < 4 && !first.is_ascii(),
        };
        while is_cut_short(&self.buffer) && self.fill()? {}
        Ok(&self.buffer)
    }

    /// `count` of the bytes that [`Stream::start`] has shown.
    pub(super) fn take(&mut self, count: usize) -> &[u8] {
        self.taken += count;
        &self.buffer[self.taken - count..self.taken]
    }

    pub(super) fn into_bytes(mut self) -> io::Result<Vec<u8>> {
        self.input.read_to_end(&mut self.buffer)?;
        Ok(self.buffer)
    }

    pub(super) fn piece(&mut self) -> io::Result<Piece<'_>> {
        let (mut splitter, mut scanned) = (Splitter::default(), 0);
        loop {
            if let Some(count) = splitter.feed(&self.buffer[self.taken + scanned..]) {
                return Ok(Piece::Command(self.take(scanned + count)));
            }
            scanned = self.buffer.len() - self.taken;
            if !self.fill()? {
                return Ok(Piece::Rest(self.take(scanned)));
            }
        }
    }

    /// Says whether there was more.
    fn fill(&mut self) -> io::Result<bool> {
        self.buffer.drain(..std::mem::take(&mut self.taken));
        loop {
            match self.input.read(&mut self.chunk) {
                Ok(count) => {
                    self.buffer.extend_from_slice(&self.chunk[..count]);
                    return Ok(count > 0);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}
