//! A formula in Typst. Every character is written as an escape or in a string, so none of a user's
//! can become code.

use itertools::Itertools;
use render::typst::string;

use super::tree::{Class, Effect, Font, Grid, Layout, Limits, Line, Math, Row, Scripts, classes};
use super::{Formula, width};
use crate::side::Side;

/// A wider formula in a sentence is set piece by piece, so that each can shrink.
const MAX_PLAIN: f32 = 40.0;
const PIECE: f32 = 12.0;

impl Formula {
    /// A display that is no wider than `sure_room` is not measured.
    pub(crate) fn in_typst(&self, sure_room: f32) -> String {
        let Grid { layout, lines, .. } = &self.grid;
        if !self.is_display {
            let atoms = self.as_row();
            if width::of(&atoms) <= MAX_PLAIN.min(sure_room.max(PIECE)) {
                return format!("${}$", row(&atoms));
            }
            let piece = |own: &Row| format!("#squeezed(${}$);", row(own));
            return width::pieces(&atoms, PIECE).iter().map(piece).join("\u{200b}");
        }
        let Layout::Aligned(gap) = layout else {
            return lines.iter().map(|own| display(own, sure_room)).join("\n");
        };
        let (columns, has_tags) = (self.grid.columns(), self.grid.has_tags());
        let line = |own: &Line| match has_tags {
            true => {
                let padding = " &".repeat(columns + 1 - own.cells.len());
                format!("{}{padding} margin({})", pairs(own, *gap, false), row(&own.tag))
            }
            false => pairs(own, *gap, false),
        };
        let body = lines.iter().map(line).join(" \\\n");
        if !has_tags && width::of_grid(&self.grid) <= sure_room {
            return format!("$ {body} $");
        }
        let widest = lines.iter().map(|own| width::of(&own.tag)).fold(0.0, f32::max);
        format!("#aligned({}em, margin => $ {body} $);", widest / 2.0)
    }
}

fn display(line: &Line, sure_room: f32) -> String {
    let atoms = line.cells.concat();
    let fits = width::of(&atoms) + 2.0 * width::of(&line.tag) <= sure_room;
    let pieces =
        || width::pieces(&atoms, PIECE).iter().map(|own| format!("${}$", row(own))).join(", ");
    match (&line.tag[..], fits) {
        ([], true) => format!("$ {} $", row(&atoms)),
        (tag, true) => format!("#numbered(${}$, $ {} $);", row(tag), row(&atoms)),
        ([], false) => format!("#flowing({});", pieces()),
        (tag, false) => format!("#flowing(number: ${}$, {});", row(tag), pieces()),
    }
}

fn pairs(line: &Line, gap: f32, is_nested: bool) -> String {
    let cell = |(column, own): (usize, &Row)| {
        let gap =
            if column > 0 && column % 2 == 0 { format!("#h({gap}em) ") } else { String::new() };
        if is_nested { format!("{gap}display({})", row(own)) } else { gap + &row(own) }
    };
    line.cells.iter().enumerate().map(cell).join(" & ")
}

fn row(atoms: &[Math]) -> String {
    if atoms.is_empty() {
        return "operand".into();
    }
    atoms.iter().zip(classes(atoms)).map(|(own, class)| atom(own, class)).join(" ")
}

fn atom(own: &Math, class: Class) -> String {
    match own {
        Math::Sign(sign, font) => {
            let text = in_font(sign.character, *font);
            let is_known = sign.character.is_alphabetic()
                || class == Class::Operator
                || "+−±∓=<>()[],".contains(sign.character);
            if is_known { text } else { classed(class, &text) }
        }
        Math::Number(digits, Font::Usual | Font::UPRIGHT) => {
            digits.replace('.', " \\. ").replace(',', " decimalcomma ")
        }
        Math::Number(digits, font) => {
            format!(
                "whole({})",
                digits.chars().map(|own| classed(Class::Ordinary, &in_font(own, *font))).join(" ")
            )
        }
        Math::Words(words, face) => {
            let styles = [
                (face.is_bold, ", weight: \"bold\""),
                (face.is_italic, ", style: \"italic\""),
                (face.is_typed, ", font: \"DejaVu Sans Mono\""),
            ];
            let style: String = styles.iter().filter(|own| own.0).map(|own| own.1).collect();
            format!("words({}{style})", string(words))
        }
        Math::Name(name, _) => format!("op({})", string(name)),
        Math::Space(width) => format!("#h({}em)", width.max(-1.0)),
        Math::Rule([width, height]) => {
            format!("#box(width: {width}em, height: {height}em, fill: black)")
        }
        Math::Group(_, inner) if inner.is_empty() => "operand".into(),
        Math::Group(Class::Operator, inner) => format!("op({})", row(inner)),
        Math::Group(_, inner) => classed(class, &row(inner)),
        Math::Scripts(own) => scripts(own, class),
        Math::Fraction(top, bottom, true) => format!("frac({}, {})", row(top), row(bottom)),
        Math::Fraction(top, bottom, false) => {
            format!("mat(delim: #none, {}; {})", row(top), row(bottom))
        }
        Math::Root(radicand, index) if index.is_empty() => format!("sqrt({})", row(radicand)),
        Math::Root(radicand, index) => format!("root({}, {})", row(index), row(radicand)),
        Math::Fenced([open, close], inner) => {
            let fence = |own: &Option<char>, class| {
                own.map_or("operand".into(), |own| classed(class, &escaped(own)))
            };
            format!(
                "lr({} {} {})",
                fence(open, Class::Opening),
                row(inner),
                fence(close, Class::Closing)
            )
        }
        Math::Sized(mark, 0, _) => format!("mid({})", escaped(*mark)),
        Math::Sized(mark, size, _) => {
            classed(class, &format!("stretch({}, size: #{}%)", escaped(*mark), 60 * (size + 1)))
        }
        Math::Accented(accent, inner) if accent.typst.is_ascii() => {
            format!("{}({})", accent.typst, row(inner))
        }
        Math::Accented(accent, inner) => {
            format!("accent({}, #{})", row(inner), string(accent.typst))
        }
        Math::Arrow(sign, [below, above]) => {
            let shaft =
                format!("limits(stretch({}, size: #(100% + 0.7em)))", escaped(sign.character));
            classed(class, &attached(shaft, below, above))
        }
        Math::Treated(effect, inner) => treated(*effect, &row(inner)),
        Math::Grid(grid) => matrix(&grid.clone().with_tags_inside()),
    }
}

fn scripts(own: &Scripts, class: Class) -> String {
    let base = atom(&own.base, class);
    let base = match own.limits {
        Limits::Beside if class == Class::Ordinary => base,
        Limits::Beside => format!("scripts({base})"),
        Limits::Stacked => format!("limits({base})"),
        Limits::Movable => format!("limits({base}, inline: #false)"),
    };
    attached(base, &own.below, &own.above)
}

fn attached(base: String, below: &[Math], above: &[Math]) -> String {
    let present = [("b", below), ("t", above)].into_iter().filter(|own| !own.1.is_empty());
    format!("attach({base}{})", present.map(|own| format!(", {}: {}", own.0, row(own.1))).join(""))
}

fn treated(effect: Effect, inner: &str) -> String {
    match effect {
        Effect::Colour(own) => format!("coloured(#rgb(\"{}\"), {inner})", own.on_paper()),
        Effect::Background(own) => {
            format!("boxed(stroke: #none, fill: #rgb(\"{}\"), {inner})", own.tint())
        }
        Effect::Framed => format!("boxed({inner})"),
        Effect::Struck => format!("cancel({inner})"),
        Effect::Negated => format!("class(\"relation\", cancel({inner}, angle: #20deg))"),
        Effect::Hidden => format!("unseen({inner})"),
        Effect::Strut => format!("strut({inner})"),
        Effect::Smashed => format!("whole({inner})"),
        Effect::Lapped(Side::Left) => format!("lapped(#0, {inner})"),
        Effect::Lapped(Side::Centre) => format!("lapped(#0.5, {inner})"),
        Effect::Lapped(Side::Right) => format!("lapped(#1, {inner})"),
        Effect::Raised(height) => format!("raised(#({height}em), {inner})"),
        Effect::Scaled(factor) => format!("scaled(#{factor}, {inner})"),
        Effect::Style(style) => {
            format!("{}({inner})", ["display", "inline", "script", "sscript"][style])
        }
    }
}

fn matrix(grid: &Grid) -> String {
    let line = |own: &Line| {
        let cells = own.cells.iter().enumerate();
        match &grid.layout {
            Layout::Centred => pairs(own, 0.0, true),
            Layout::Aligned(gap) => pairs(own, *gap, true),
            Layout::Small => cells.map(|own| format!("script({})", row(own.1))).join(", "),
            Layout::Array(sides, _) => {
                let cell = |(column, cell): (usize, &Row)| match sides.get(column) {
                    Some(Side::Left) => format!("& inline({})", row(cell)),
                    Some(Side::Right) => format!("inline({}) &", row(cell)),
                    _ => format!("inline({})", row(cell)),
                };
                cells.map(cell).join(", ")
            }
        }
    };
    let list = |positions: &[usize]| positions.iter().map(|own| format!("{own},")).join(" ");
    let (gaps, bars) = match &grid.layout {
        Layout::Small => ("column-gap: #0.3em, row-gap: #0em", &[][..]),
        Layout::Array(_, bars) => ("column-gap: #1em, row-gap: #0.4em", &bars[..]),
        _ => ("row-gap: #0.5em", &[][..]),
    };
    if grid.lines.is_empty() {
        return "operand".into();
    }
    let rules = format!("#(hline: ({}), vline: ({}))", list(&grid.rules), list(bars));
    format!(
        "mat(delim: #none, {gaps}, augment: {rules}, {};)",
        grid.lines.iter().map(line).join("; ")
    )
}

fn classed(class: Class, inner: &str) -> String {
    let name = match class {
        Class::Ordinary => return format!("whole({inner})"),
        Class::Operator => "large",
        Class::Binary => "binary",
        Class::Relation => "relation",
        Class::Opening => "opening",
        Class::Closing => "closing",
        Class::Punctuation => "punctuation",
    };
    format!("class(\"{name}\", {inner})")
}

fn in_font(character: char, font: Font) -> String {
    let styled = font.styled(character);
    match styled.chars().exactly_one() {
        Ok(own) if font == Font::UPRIGHT && own.is_alphabetic() => {
            format!("upright({})", escaped(own))
        }
        Ok(own) => escaped(own),
        Err(_) => format!("scr({})", escaped(character)),
    }
}

fn escaped(c: char) -> String {
    match c {
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ if c.is_ascii_punctuation() => format!("\\{c}"),
        _ => format!("\\u{{{:x}}}", u32::from(c)),
    }
}
