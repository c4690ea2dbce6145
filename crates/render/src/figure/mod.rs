//! Figures as SVG, on an opaque background so that they show in dark themes too.

mod description;
mod frame;
mod label;
mod number_line;
mod plane;
mod svg;
mod unit_circle;

use derivation::{Derivation, Figure, Language, Part, Picture, Point};

pub(crate) use self::description::description;
pub use self::svg::size_of;
use self::svg::{Svg, WIDTH};
use crate::text::sentence;

pub fn svg(figure: &Figure, language: Language) -> String {
    drawn(figure, language, frame::SIZE)
}

/// With larger labels for its size.
pub fn svg_for_slide(figure: &Figure, language: Language) -> String {
    drawn(figure, language, frame::SIZE_FOR_SLIDE)
}

fn drawn(figure: &Figure, language: Language, size_of_plane: Point) -> String {
    let size = match &figure.picture {
        Picture::Plane(_) => size_of_plane,
        Picture::Line(line) => [WIDTH, number_line::height(line)],
        Picture::Circle(_) => [WIDTH, unit_circle::HEIGHT],
    };
    let caption = sentence(&figure.caption, language);
    let mut svg = Svg::new(size, &caption, language);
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
