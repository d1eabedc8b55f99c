//! Bit-vectors, from the script to the checked certificate.

mod operators;
mod random;
mod techniques;
