//! Mutates a certificate one record at a time. A blind change of length would spoil the frames of
//! all later records, and the checker would never get to them.

use fastrand::Rng;
use libfuzzer_sys::fuzzer_mutate;
use warrant_proof_format::header;

/// How much one mutation may lengthen a record.
const GROWTH: usize = 64;

/// `None` if the bytes are not a header and whole frames.
pub fn mutate_record(certificate: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    let mut frames = split(certificate.strip_prefix(&header()[..])?)?;
    let (at, other) = (rng.choice(0..frames.len())?, rng.choice(0..frames.len())?);
    match rng.u8(..16) {
        0 => drop(frames.remove(at)),
        1 => frames.insert(at, frames[other].clone()),
        2 => frames.truncate(at + 1),
        _ => {
            let frame = &mut frames[at];
            let (size, most) = (frame.len(), frame.len() + GROWTH);
            frame.resize(most, 0);
            let size = fuzzer_mutate(frame, size, most);
            frame.truncate(size);
        }
    }
    Some(join(&frames))
}

fn split(mut bytes: &[u8]) -> Option<Vec<Vec<u8>>> {
    let mut frames = Vec::new();
    while !bytes.is_empty() {
        let last = bytes.iter().take(3).position(|&byte| byte < 0x80)?;
        let (digits, rest) = bytes.split_at(last + 1);
        let length = digits.iter().rfold(0, |high, &byte| high << 7 | usize::from(byte & 0x7f));
        let (frame, rest) = rest.split_at_checked(length)?;
        frames.push(frame.to_vec());
        bytes = rest;
    }
    Some(frames)
}

fn join(frames: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = header();
    for frame in frames {
        let mut length = frame.len();
        while length >= 0x80 {
            bytes.push(length as u8 | 0x80);
            length >>= 7;
        }
        bytes.push(length as u8);
        bytes.extend(frame);
    }
    bytes
}
