//! Figures as SVG, on an opaque background so that they show in dark themes too.

mod frame;
mod label;
mod svg;

use derivation::{Derivation, Figure, Part};

pub use self::svg::svg;

/// The width and height of every figure, in CSS pixels.
pub const FIGURE_SIZE: [u32; 2] = [640, 400];

pub fn figures(derivation: &Derivation) -> impl Iterator<Item = &Figure> {
    derivation
        .steps
        .iter()
        .flat_map(|step| &step.parts)
        .filter_map(|part| if let Part::Figure(figure) = part { Some(figure) } else { None })
}
