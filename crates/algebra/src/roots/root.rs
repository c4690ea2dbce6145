//! A root, exact or within a disc.

use super::disc::Disc;
use crate::{Approximation, Value};

#[derive(Clone, Debug)]
pub enum Location {
    Exact(Value),
    Near(Disc),
}

#[derive(Clone, Debug)]
pub struct Root {
    pub location: Location,
    pub approximation: Approximation,
}
