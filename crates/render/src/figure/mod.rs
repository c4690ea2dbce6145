//! Figures as SVG and PNG, on an opaque background so that they show in dark themes too.

mod frame;
mod label;
mod svg;

use std::sync::Arc;

use derivation::{Derivation, Figure, Part};
use resvg::{tiny_skia, usvg};

pub use self::svg::svg;

const PIXELS_PER_POINT: f32 = 1.5;

/// The width and height of every figure, in CSS pixels.
pub const FIGURE_SIZE: [u32; 2] = [640, 400];

pub fn figures(derivation: &Derivation) -> impl Iterator<Item = &Figure> {
    derivation
        .steps
        .iter()
        .flat_map(|step| &step.parts)
        .filter_map(|part| if let Part::Figure(figure) = part { Some(figure) } else { None })
}

/// A picture that [`svg`] has drawn, in pixels.
pub fn png(svg: &str) -> Option<Vec<u8>> {
    // One built-in font, so that a picture is the same on every machine.
    let fonts = usvg::FontdbResolver::new(|| {
        let mut fonts = usvg::fontdb::Database::new();
        fonts.load_font_source(usvg::fontdb::Source::Binary(Arc::new(dejavu::sans::regular())));
        fonts
    });
    let tree = usvg::Tree::from_str(
        svg,
        &usvg::Options::default(),
        &usvg::Resolvers { font: &fonts, ..Default::default() },
    )
    .ok()?;
    let [width, height] = FIGURE_SIZE.map(|length| (length as f32 * PIXELS_PER_POINT) as u32);
    let mut pixels = tiny_skia::Pixmap::new(width, height)?;
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(PIXELS_PER_POINT, PIXELS_PER_POINT),
        &mut pixels.as_mut(),
    );
    pixels.encode_png().ok()
}
