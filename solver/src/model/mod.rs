//! Values and models.

#[derive(Default)]
pub(crate) struct Model;
