//! The SMT-LIB language from end to end: what is read, what is refused, and what is replied.

mod errors;
mod files;
mod meaning;
mod replies;
mod size;
