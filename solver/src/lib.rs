//! An SMT solver whose every answer comes with a certificate.
#![allow(dead_code, unused_imports)]

mod algebra;
mod limits;
mod number;
