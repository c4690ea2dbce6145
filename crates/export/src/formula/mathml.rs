//! A formula in MathML Core, with classes of the page's style sheet for what that lacks. No browser
//! breaks a formula, so a long one is written as several.

use itertools::Itertools;
use render::html::escaped;

use super::tree::{Class, Effect, Font, Grid, Layout, Limits, Line, Math, Row, Scripts, classes};
use super::{Formula, width};
use crate::side::Side;

/// In digits, on a small phone. What is wider and cannot break is scrolled.
const SURELY_FITS: f32 = 24.0;
const PIECE: f32 = 12.0;
const THIN_SPACE: &str = "<mspace width=\"0.17em\"></mspace>";

impl Formula {
    pub(crate) fn in_html(&self) -> String {
        if !self.is_display {
            let (text, widest) = flowing(&self.as_row(), "");
            return match widest > SURELY_FITS {
                true => {
                    format!("<span class=\"scrolled\" tabindex=\"0\"><span>{text}</span></span>")
                }
                false => text,
            };
        }
        let (count, mut widths) = (self.grid.columns(), vec![0f32; self.grid.columns() + 1]);
        let mut line = |own: &Line| {
            let cells = own.cells.iter().map(Vec::as_slice).pad_using(count, |_| &[]);
            let cell = |(column, atoms): (usize, &[Math])| {
                let (text, widest) = flowing(atoms, " displaystyle=\"true\"");
                widths[column] = widths[column].max(widest);
                let class = match self.grid.layout {
                    _ if column == count => "tag",
                    Layout::Aligned(_) if column % 2 == 1 => "l",
                    Layout::Aligned(gap) if column > 0 && gap > 0.0 => "r gap",
                    Layout::Aligned(_) => "r",
                    _ => "c",
                };
                format!("<span class=\"{class}\">{text}</span>")
            };
            format!("<span></span>{}", cells.chain([&own.tag[..]]).enumerate().map(cell).join(""))
        };
        let lines: String = self.grid.lines.iter().map(&mut line).collect();
        let is_wide = widths.iter().sum::<f32>() + 2.0 * (count - 1) as f32 > SURELY_FITS;
        let class = if is_wide { "display wide\" tabindex=\"0" } else { "display" };
        format!("<span class=\"{class}\" style=\"--columns:{count}\">{lines}</span>")
    }
}

/// With the width of the widest part that cannot break.
fn flowing(atoms: &[Math], attributes: &str) -> (String, f32) {
    let room = if width::of(atoms) <= 1.5 * PIECE { f32::INFINITY } else { PIECE };
    if room == PIECE
        && let parts @ [_, _, ..] = &main_parts(atoms)[..]
    {
        let (texts, widths): (Vec<_>, Vec<_>) =
            parts.iter().map(|own| flowing(own, attributes)).unzip();
        let text = texts.iter().map(|own| format!("<span class=\"part\">{own}</span>")).collect();
        return (text, widths.into_iter().fold(0.0, f32::max));
    }
    let pieces = width::pieces(atoms, room).into_iter().filter(|own| !own.is_empty()).collect_vec();
    let piece = |own: &Row| format!("<math{attributes}>{}</math>", Writer::default().row(own));
    (
        pieces.iter().map(piece).join("<wbr>"),
        pieces.iter().map(|own| width::of(own)).fold(0.0, f32::max),
    )
}

/// The formulas that stand side by side, or else the members of a chain from the second on. A line
/// breaks between these before it breaks within one.
fn main_parts(atoms: &[Math]) -> Vec<Row> {
    let is_gap = |own: &Math| matches!(own, Math::Space(width) if *width >= 1.0);
    let formulas = atoms.chunk_by(|own, next| !is_gap(own) || is_gap(next)).collect_vec();
    if formulas.len() > 1 {
        return formulas.into_iter().map(Row::from).collect();
    }
    let is_relation = |own: &Math| own.class() == Class::Relation;
    let mut members = atoms.chunk_by(|own, next| is_relation(own) || !is_relation(next));
    let first = members.by_ref().take(2).flatten().cloned().collect();
    [first].into_iter().chain(members.map(|own| [&[Math::EMPTY], own].concat())).collect()
}

#[derive(Clone, Copy, Default)]
struct Writer {
    /// Signs have no space around them there.
    is_in_script: bool,
}

impl Writer {
    const SCRIPT: Self = Self { is_in_script: true };

    /// One element. The spaces are TeX's, since browsers go by the character and its position.
    fn row(self, atoms: &[Math]) -> String {
        let classes = classes(atoms);
        let mut text = String::new();
        for (position, (own, class)) in atoms.iter().zip(&classes).enumerate() {
            let before = position.checked_sub(1).map(|own| classes[own]);
            let is_apart = match (before, class) {
                (Some(Class::Operator), Class::Ordinary | Class::Operator) => true,
                (Some(Class::Ordinary | Class::Closing), Class::Operator) => true,
                (Some(Class::Punctuation), _) => !self.is_in_script,
                _ => false,
            };
            let is_relation = |other: Option<&Class>| other == Some(&Class::Relation);
            let spaces = match class {
                _ if self.is_in_script => [0.0; 2],
                Class::Binary => [0.22; 2],
                Class::Relation => [before.as_ref(), classes.get(position + 1)]
                    .map(|own| if own.is_none() || is_relation(own) { 0.0 } else { 0.28 }),
                _ => [0.0; 2],
            };
            text += if is_apart { THIN_SPACE } else { "" };
            text += &self.spaced(own, spaces);
        }
        format!("<mrow>{text}</mrow>")
    }

    fn spaced(self, own: &Math, [left, right]: [f32; 2]) -> String {
        match own {
            Math::Sign(sign, font) if sign.class != Class::Ordinary => {
                let text = escaped(&font.styled(sign.character));
                format!(
                    "<mo lspace=\"{left}em\" rspace=\"{right}em\" stretchy=\"false\">{text}</mo>"
                )
            }
            _ if left + right == 0.0 => self.atom(own),
            _ => format!("{}{}{}", space(left), self.atom(own), space(right)),
        }
    }

    fn atom(self, own: &Math) -> String {
        match own {
            Math::Sign(sign, _) if sign.class != Class::Ordinary => self.spaced(own, [0.0; 2]),
            Math::Sign(sign, _) if sign.character == '′' => "<mi class=\"prime\">′</mi>".into(),
            Math::Sign(sign, font) => {
                let is_upright =
                    *font == Font::UPRIGHT || matches!(sign.character, 'Α'..='Ω' | '∇');
                let text = escaped(&font.styled(sign.character));
                match is_upright {
                    true => format!("<mi mathvariant=\"normal\">{text}</mi>"),
                    false => format!("<mi>{text}</mi>"),
                }
            }
            Math::Number(digits, font) => {
                format!("<mn>{}</mn>", digits.chars().map(|own| font.styled(own)).join(""))
            }
            Math::Words(words, face) => {
                let faces = [(face.is_bold, " b"), (face.is_italic, " i"), (face.is_typed, " tt")];
                let class: String = faces.iter().filter(|own| own.0).map(|own| own.1).collect();
                format!(
                    "<mtext class=\"{}\">{}</mtext>",
                    class.trim(),
                    escaped(&words.replace(' ', "\u{a0}"))
                )
            }
            Math::Name(name, _) => format!("<mi mathvariant=\"normal\">{}</mi>", escaped(name)),
            Math::Space(width) => space(*width),
            Math::Rule([width, height]) => {
                format!(
                    "<mspace class=\"rule\" width=\"{width}em\" height=\"{height}em\"></mspace>"
                )
            }
            Math::Group(_, inner) => self.row(inner),
            Math::Scripts(own) => self.scripts(own),
            Math::Fraction(top, bottom, has_bar) => {
                let bar = if *has_bar { "" } else { " linethickness=\"0\"" };
                format!("<mfrac{bar}>{}{}</mfrac>", self.row(top), self.row(bottom))
            }
            Math::Root(radicand, index) if index.is_empty() => {
                format!("<msqrt>{}</msqrt>", self.row(radicand))
            }
            Math::Root(radicand, index) => {
                format!("<mroot>{}{}</mroot>", self.row(radicand), Self::SCRIPT.row(index))
            }
            Math::Fenced(fences, inner) => {
                let [open, close] =
                    fences.map(|own| own.map(|own| stretched(own, "")).unwrap_or_default());
                let inner = self.row(inner);
                format!(
                    "<mrow>{open}{}{close}</mrow>",
                    &inner["<mrow>".len()..inner.len() - "</mrow>".len()]
                )
            }
            Math::Sized(mark, 0, _) => stretched(*mark, ""),
            Math::Sized(mark, size, _) => {
                let size = 0.6 * (size + 1) as f32;
                format!(
                    "<mrow>{}</mrow>",
                    stretched(*mark, &format!(" minsize=\"{size}em\" maxsize=\"{size}em\""))
                )
            }
            Math::Accented(accent, inner) if accent.name.ends_with("line") => {
                format!("<mrow class=\"{}\">{}</mrow>", accent.name, self.row(inner))
            }
            Math::Accented(accent, inner) => {
                let (element, kind) =
                    if accent.is_below() { ("munder", "accentunder") } else { ("mover", "accent") };
                let class = if accent.name == "vec" { " class=\"vec\"" } else { "" };
                let mark =
                    format!("<mo{class} stretchy=\"{}\">{}</mo>", accent.is_wide(), accent.mark);
                format!("<{element} {kind}=\"true\">{}{mark}</{element}>", self.row(inner))
            }
            Math::Arrow(sign, scripts) => {
                let [below, above] = scripts.each_ref().map(|own| {
                    format!("<mrow>{0}{1}{0}</mrow>", space(0.4), Self::SCRIPT.row(own))
                });
                format!("<munderover>{}{below}{above}</munderover>", stretched(sign.character, ""))
            }
            Math::Treated(effect, inner) => self.treated(*effect, inner),
            Math::Grid(grid) => self.table(&grid.clone().with_tags_inside()),
        }
    }

    fn scripts(self, own: &Scripts) -> String {
        let base = match (&own.base, own.limits) {
            (Math::Name(name, _), Limits::Movable) => {
                format!(
                    "<mo lspace=\"0\" rspace=\"0\" movablelimits=\"true\">{}</mo>",
                    escaped(name)
                )
            }
            (Math::Sign(..), Limits::Stacked) => {
                self.atom(&own.base).replace("<mo ", "<mo movablelimits=\"false\" ")
            }
            (base, _) => self.atom(base),
        };
        let names = if own.limits == Limits::Beside { ["sub", "sup"] } else { ["under", "over"] };
        let present =
            names.into_iter().zip([&own.below, &own.above]).filter(|own| !own.1.is_empty());
        let (name, scripts): (String, String) =
            present.map(|own| (own.0, Self::SCRIPT.row(own.1))).unzip();
        if name.is_empty() { base } else { format!("<m{name}>{base}{scripts}</m{name}>") }
    }

    fn treated(self, effect: Effect, atoms: &[Math]) -> String {
        let inner = self.row(atoms);
        let (element, attributes) = match effect {
            Effect::Colour(own) => ("mrow", format!("style=\"color:{}\"", own.as_css_ink())),
            Effect::Background(own) => {
                ("mrow", format!("class=\"ground\" style=\"background:{}\"", own.as_css_ground()))
            }
            Effect::Framed => ("mrow", "class=\"framed\"".into()),
            Effect::Struck | Effect::Negated => ("mrow", "class=\"struck\"".into()),
            Effect::Hidden => return format!("<mphantom>{inner}</mphantom>"),
            Effect::Strut => {
                return format!(
                    "<mpadded width=\"0\" style=\"overflow:clip\"><mphantom>{inner}</mphantom></mpadded>"
                );
            }
            Effect::Smashed => return inner,
            Effect::Lapped(Side::Left) => ("mpadded", "width=\"0\"".into()),
            Effect::Lapped(side) => {
                let shift = if side == Side::Right { 100 } else { 50 };
                return format!(
                    "<mpadded width=\"0\"><mrow style=\"transform:translateX(-{shift}%)\">{inner}</mrow></mpadded>"
                );
            }
            Effect::Raised(height) => ("mpadded", format!("voffset=\"{height}em\"")),
            Effect::Scaled(factor) => ("mstyle", format!("mathsize=\"{factor}em\"")),
            Effect::Style(style) => (
                "mstyle",
                format!(
                    "displaystyle=\"{}\" scriptlevel=\"{}\"",
                    style == 0,
                    style.saturating_sub(1)
                ),
            ),
        };
        format!("<{element} {attributes}>{inner}</{element}>")
    }

    fn table(self, grid: &Grid) -> String {
        let count = grid.columns();
        let line = |(number, own): (usize, &Line)| {
            let cell = |(column, atoms): (usize, &[Math])| {
                let (side, bars) = match &grid.layout {
                    Layout::Aligned(gap) if column % 2 == 0 => {
                        (if column > 0 && *gap > 0.0 { "r gap" } else { "r" }.into(), &[][..])
                    }
                    Layout::Aligned(_) => ("l".into(), &[][..]),
                    Layout::Array(sides, bars) => (sides[column].letter().to_string(), &bars[..]),
                    _ => ("c".into(), &[][..]),
                };
                let borders = [
                    (bars.contains(&column), " west"),
                    (column + 1 == count && bars.contains(&count), " east"),
                    (grid.rules.contains(&number), " north"),
                    (
                        number + 1 == grid.lines.len() && grid.rules.contains(&(number + 1)),
                        " south",
                    ),
                ];
                let borders: String = borders.iter().filter(|own| own.0).map(|own| own.1).collect();
                format!("<mtd class=\"{side}{borders}\">{}</mtd>", self.row(atoms))
            };
            let cells = own.cells.iter().map(Vec::as_slice).pad_using(count, |_| &[]);
            format!("<mtr>{}</mtr>", cells.enumerate().map(cell).join(""))
        };
        let attributes = match grid.layout {
            Layout::Array(..) => "",
            Layout::Small => " class=\"small\" scriptlevel=\"1\"",
            Layout::Centred | Layout::Aligned(_) => " class=\"tight\" displaystyle=\"true\"",
        };
        format!("<mtable{attributes}>{}</mtable>", grid.lines.iter().enumerate().map(line).join(""))
    }
}

fn space(width: f32) -> String {
    match width < 0.0 {
        true => format!("<mspace style=\"margin-left:{:.2}em\"></mspace>", width.max(-1.0)),
        false => format!("<mspace width=\"{width:.2}em\"></mspace>"),
    }
}

fn stretched(mark: char, attributes: &str) -> String {
    let mark = escaped(&mark.to_string());
    format!(
        "<mo lspace=\"0\" rspace=\"0\" stretchy=\"true\" symmetric=\"true\"{attributes}>{mark}</mo>"
    )
}
