//! Functions, arrays, datatypes and quantifiers, and their combination with the other theories.

mod datatypes;
mod enumeration;
mod equalities;
mod families;
mod generator;
mod instances;
mod random;
mod shapes;
mod threads;
