//! What all pictures are drawn with.

use derivation::{Language, Point};

use crate::html::escaped;

/// Colours that stay apart for colour-blind readers.
pub(super) const CURVES: [&str; 5] = ["#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
pub(super) const CONSTRUCTION: &str = "#d55e00";
pub(super) const INK: &str = "#222";
pub(super) const CHARACTER_WIDTH: f64 = 7.7;
/// Of a figure, in CSS pixels.
pub(super) const WIDTH: f64 = 640.0;

pub(super) struct Svg {
    pub(super) language: Language,
    pub(super) size: Point,
    elements: Vec<String>,
}

impl Svg {
    pub(super) fn new([width, height]: Point, title: &str, language: Language) -> Self {
        let elements = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans, Verdana, sans-serif" font-size="12">"#
            ),
            format!("<title>{}</title>", escaped(title)),
            format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
        ];
        Self { language, size: [width, height], elements }
    }

    pub(super) fn add(&mut self, element: impl Into<String>) {
        self.elements.push(element.into());
    }

    pub(super) fn text(&mut self, [x, y]: Point, anchor: &str, colour: &str, text: &str) {
        self.add(format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{}</text>"#,
            escaped(text)
        ));
    }

    pub(super) fn rule(&mut self, from: Point, to: Point, colour: &str) {
        self.line(from, to, &format!(r#"stroke="{colour}""#));
    }

    pub(super) fn line(&mut self, [x1, y1]: Point, [x2, y2]: Point, style: &str) {
        self.add(format!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" {style}/>"#));
    }

    /// Full if it belongs to its set, and else hollow.
    pub(super) fn end(&mut self, [x, y]: Point, is_included: bool, colour: &str) {
        let fill = if is_included { colour } else { "white" };
        self.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="5" fill="{fill}" stroke="{colour}" stroke-width="2"/>"#));
    }

    pub(super) fn finish(self) -> String {
        self.elements.join("\n") + "\n</svg>\n"
    }
}

/// The width and height, in CSS pixels, of a picture that [`svg`](super::svg()) has drawn.
pub fn size_of(svg: &str) -> Option<[u32; 2]> {
    let length = |name| svg.split_once(name)?.1.split_once('"')?.0.parse().ok();
    Some([length(" width=\"")?, length(" height=\"")?])
}
