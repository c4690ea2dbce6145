//! Figures in pixels.

use std::sync::Arc;

use resvg::{tiny_skia, usvg};

const PIXELS_PER_POINT: f32 = 1.5;

/// A picture that [`render::svg`] has drawn, in pixels.
pub fn of_figure(svg: &str) -> Option<Vec<u8>> {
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
    let [width, height] =
        render::figure_size(svg)?.map(|length| (length as f32 * PIXELS_PER_POINT) as u32);
    let mut pixels = tiny_skia::Pixmap::new(width, height)?;
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(PIXELS_PER_POINT, PIXELS_PER_POINT),
        &mut pixels.as_mut(),
    );
    pixels.encode_png().ok()
}

/// Whether two pictures differ by no more than processors round differently.
pub fn look_alike(first: &[u8], second: &[u8]) -> bool {
    const MAX_SHADES: u8 = 8;
    // The size is in the header, so nothing huge is unpacked only to be told from a figure.
    first.get(..24) == second.get(..24)
        && match [first, second].map(tiny_skia::Pixmap::decode_png) {
            [Ok(a), Ok(b)] => {
                a.data().iter().zip(b.data()).all(|(a, b)| a.abs_diff(*b) <= MAX_SHADES)
            }
            _ => false,
        }
}
