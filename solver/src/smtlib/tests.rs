//! The reader against `docs/terms.md`.
