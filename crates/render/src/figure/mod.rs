//! Figures as SVG, on an opaque background so that they show in dark themes too.

mod frame;
mod label;
mod number_line;
mod plane;
mod svg;
mod unit_circle;

use derivation::{Derivation, Figure, Language, Part, Picture};

use self::svg::Svg;
pub use self::svg::size_of;
use crate::text::sentence;

pub fn svg(figure: &Figure, language: Language) -> String {
    let height = match &figure.picture {
        Picture::Plane(_) => frame::HEIGHT,
        Picture::Line(line) => number_line::height(line),
        Picture::Circle(_) => unit_circle::HEIGHT,
    };
    let caption = sentence(&figure.caption, language);
    let mut svg = Svg::new(height, &caption, language);
    match &figure.picture {
        Picture::Plane(plane) => plane::draw(&mut svg, plane, &caption),
        Picture::Line(line) => number_line::draw(&mut svg, line),
        Picture::Circle(circle) => unit_circle::draw(&mut svg, circle),
    }
    svg.finish()
}

pub fn figures(derivation: &Derivation) -> impl Iterator<Item = &Figure> {
    derivation
        .steps
        .iter()
        .flat_map(|step| &step.parts)
        .filter_map(|part| if let Part::Figure(figure) = part { Some(figure) } else { None })
}
