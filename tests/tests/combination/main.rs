//! Functions, arrays, and their combination with the other theories.

mod generator;
mod random;
