//! A formula in LaTeX. Only the commands named here and in the list of signs are ever written, so
//! it compiles, and cannot make TeX read a file.

use codex::styling::MathStyle;
use itertools::Itertools;
use render::latex::{SURELY_FITS, fitted};

use super::characters::for_character;
use super::tree::{Class, Effect, Font, Grid, Layout, Limits, Line, Math, Row, Scripts, Sign};
use super::{Formula, symbols, width};
use crate::letters::in_latex;
use crate::side::Side;

/// amsmath's matrices hold no more.
const MAX_MATRIX_COLUMNS: usize = 10;
/// A box cannot break across pages.
const LINES_PER_BOX: usize = 12;

impl Formula {
    /// With its delimiters, and broken or shrunk to stay on the paper.
    pub(crate) fn in_latex(&self) -> String {
        let inline = |own: &Row| match width::of(own) <= SURELY_FITS {
            true => format!("${}$", or_empty(own)),
            false => fitted(&row(own), 1.0),
        };
        if !self.is_display {
            let pieces = width::pieces(&self.as_row(), SURELY_FITS / 2.0);
            return pieces.iter().map(inline).join("\\allowbreak{}");
        }
        let Grid { layout, lines, .. } = &self.grid;
        let Layout::Aligned(gap) = layout else { return lines.iter().map(display).collect() };
        let widest = lines.iter().map(|own| width::of(&own.tag)).fold(0.0, f32::max);
        if width::of_grid(&self.grid) + widest <= SURELY_FITS {
            return self.as_align(*gap) + "\n";
        }
        let part = |own: &[Line]| {
            let part = Grid { layout: layout.clone(), lines: own.to_vec(), rules: Vec::new() };
            format!("\\[ {} \\]\n", fitted(&grid(&part), 1.0))
        };
        lines.chunks(LINES_PER_BOX).map(part).collect()
    }

    /// On one line between dollars.
    pub(crate) fn in_markdown(&self) -> String {
        match (&self.grid.layout, &self.grid.lines[..]) {
            _ if !self.is_display => format!("${}$", or_empty(&self.as_row())),
            (Layout::Aligned(gap), _) => self.as_align(*gap).replace('\n', " "),
            (_, lines) => lines
                .iter()
                .map(|own| format!("$${}$$", or_empty(&own.cells.concat()) + &tag(own)))
                .join(" "),
        }
    }

    fn as_align(&self, gap: f32) -> String {
        let lines = self.grid.lines.iter().map(|own| cells(own) + &tag(own)).join(" \\\\\n");
        match gap > 0.0 {
            true => format!("\\begin{{align*}}\n{lines}\n\\end{{align*}}"),
            false => {
                let pairs = self.grid.columns().div_ceil(2);
                format!("\\begin{{alignat*}}{{{pairs}}}\n{lines}\n\\end{{alignat*}}")
            }
        }
    }
}

fn display(line: &Line) -> String {
    let (atoms, tag) = (line.cells.concat(), tag(line));
    let room = (SURELY_FITS - width::of(&line.tag)).max(SURELY_FITS / 2.0);
    let pieces = width::pieces(&atoms, room);
    let piece = |own: &Row| match width::of(own) <= room {
        true => or_empty(own),
        false => fitted(&row(own), if tag.is_empty() { 1.0 } else { 0.85 }),
    };
    match &pieces[..] {
        [only] => format!("\\[ {}{tag} \\]\n", piece(only)),
        _ => format!(
            "\\begin{{gather*}}\n{}{tag}\n\\end{{gather*}}\n",
            pieces.iter().map(|own| guarded(piece(own))).join(" \\\\\n")
        ),
    }
}

fn tag(line: &Line) -> String {
    match &line.tag[..] {
        [] => String::new(),
        [Math::Words(words, _)] => format!(" \\tag*{{{}}}", in_latex(words)),
        other => format!(" \\tag*{{${}$}}", row(other)),
    }
}

/// What begins a line must not be read as an option of the line's end.
fn guarded(line: String) -> String {
    if line.trim_start().starts_with(['[', '*']) { format!("{{}}{line}") } else { line }
}

fn cells(line: &Line) -> String {
    guarded(
        line.cells
            .iter()
            .map(|own| row(own.strip_prefix(&[Math::EMPTY]).unwrap_or(own)))
            .join(" & "),
    )
}

fn or_empty(atoms: &[Math]) -> String {
    Some(row(atoms)).filter(|own| !own.is_empty()).unwrap_or_else(|| "{}".into())
}

fn row(atoms: &[Math]) -> String {
    joined(atoms.iter().map(atom))
}

/// A space stands only where a command would run into a letter.
fn joined(parts: impl Iterator<Item = String>) -> String {
    parts.fold(String::new(), |mut text, part| {
        let stem = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        if stem.ends_with('\\') && stem.len() < text.len() && part.starts_with(char::is_alphabetic)
        {
            text.push(' ');
        }
        // Two letters of one alphabet share their command.
        match ["\\mathrm{", "\\mathbf{", "\\mathit{"].iter().find(|own| part.starts_with(**own)) {
            Some(opening) if ends_in_word(&text, opening) => {
                text.pop();
                text + &part[opening.len()..]
            }
            _ => text + &part,
        }
    })
}

fn ends_in_word(text: &str, opening: &str) -> bool {
    let inside = text.strip_suffix('}').map(|own| own.trim_end_matches(char::is_alphabetic));
    inside.is_some_and(|own| own.ends_with(opening))
}

fn atom(own: &Math) -> String {
    match own {
        Math::Sign(own, font) => in_font(sign(own), *font, own.character),
        Math::Number(digits, font) => in_font(digits.replace(',', "{,}"), *font, '0'),
        Math::Words(words, face) => {
            let faces = [(face.is_bold, "bf"), (face.is_italic, "it"), (face.is_typed, "tt")];
            let endings = faces.iter().filter(|own| own.0).map(|own| own.1).pad_using(1, |_| "");
            endings.fold(in_latex(words), |inner, ending| format!("\\text{ending}{{{inner}}}"))
        }
        Math::Name(name, limits) if symbols::function(name) == Some(*limits) => format!("\\{name}"),
        Math::Name(name, limits) => {
            let star = if *limits == Limits::Movable { "*" } else { "" };
            match name.chars().all(|own| own.is_ascii_alphabetic() || own == ' ') {
                true => format!("\\operatorname{star}{{{}}}", name.replace(' ', "\\,")),
                false => format!("\\operatorname{star}{{\\textnormal{{{}}}}}", in_latex(name)),
            }
        }
        Math::Space(width) => match (width * 18.0).round() as i32 {
            -3 => "\\!".into(),
            3 => "\\,".into(),
            5 => "\\;".into(),
            18 => "\\quad".into(),
            36 => "\\qquad".into(),
            units => format!("\\mkern{}mu ", units.max(-18)),
        },
        Math::Rule([width, height]) => format!("\\rule{{{width:.2}em}}{{{height:.2}em}}"),
        Math::Group(class, inner) => format!("{}{{{}}}", class_command(*class), row(inner)),
        Math::Scripts(own) => scripts(own),
        Math::Fraction(top, bottom, true) => format!("\\frac{{{}}}{{{}}}", row(top), row(bottom)),
        Math::Fraction(top, bottom, false) => {
            format!("\\genfrac{{}}{{}}{{0pt}}{{}}{{{}}}{{{}}}", row(top), row(bottom))
        }
        Math::Root(radicand, index) if index.is_empty() => format!("\\sqrt{{{}}}", row(radicand)),
        Math::Root(radicand, index) => format!("\\sqrt[{{{}}}]{{{}}}", row(index), row(radicand)),
        Math::Fenced([Some('('), Some(')')], inner)
            if let [Math::Fraction(top, bottom, false)] = &inner[..] =>
        {
            format!("\\binom{{{}}}{{{}}}", row(top), row(bottom))
        }
        Math::Fenced([open, close], inner) => {
            let inner = inner.iter().map(|own| match own {
                Math::Sized(mark, 0, _) => format!("\\middle{}", delimiter(Some(*mark))),
                other => atom(other),
            });
            let [open, close] = [("left", open), ("right", close)]
                .map(|own| format!("\\{}{}", own.0, delimiter(*own.1)));
            joined([open].into_iter().chain(inner).chain([close]))
        }
        Math::Sized(mark, size, class) => {
            let side = match class {
                Class::Opening => "l",
                Class::Closing => "r",
                Class::Relation => "m",
                _ => "",
            };
            format!(
                "\\{}{side}{}",
                ["big", "big", "Big", "bigg", "Bigg"][*size],
                delimiter(Some(*mark))
            )
        }
        Math::Accented(accent, inner) => {
            let command = match accent.name {
                "overparen" => "overset{\\frown}",
                "underparen" => "underset{\\smile}",
                name => &name.replace("bracket", "brace"),
            };
            // The braces keep amsmath from looking into an accent under an accent.
            let has_accent = !matches!(inner[..], [Math::Sign(..)]) && !accent.is_wide();
            let guard = if has_accent { "{}" } else { "" };
            format!("\\{command}{{{guard}{}}}", row(inner))
        }
        Math::Arrow(own, [below, above]) => match own.character {
            '→' => format!("\\xrightarrow[{{{}}}]{{{}}}", row(below), row(above)),
            '←' => format!("\\xleftarrow[{{{}}}]{{{}}}", row(below), row(above)),
            _ => format!("\\mathrel{{{}}}", stacked(sign(own), below, above)),
        },
        Math::Treated(effect, inner) => treated(*effect, inner),
        Math::Grid(own) => grid(own),
    }
}

fn scripts(own: &Scripts) -> String {
    let (base, usual) = (atom(&own.base), own.base.limits());
    let is_operator = own.base.class() == Class::Operator || usual == Limits::Stacked;
    let base = match (own.limits, &own.base) {
        (Limits::Stacked, _) if !is_operator => return stacked(base, &own.below, &own.above),
        (_, Math::Scripts(_)) => format!("{{{base}}}"),
        (limits, _) if is_operator && limits != usual => {
            format!(
                "\\mathop{{{base}}}\\{}limits",
                if limits == Limits::Beside { "no" } else { "" }
            )
        }
        (
            _,
            Math::Sign(..) | Math::Number(..) | Math::Name(..) | Math::Group(..) | Math::Fenced(..),
        ) => base,
        _ if is_operator => base,
        _ => format!("{{{base}}}"),
    };
    let script =
        |mark, inner: &Row| (!inner.is_empty()).then(|| format!("{mark}{{{}}}", row(inner)));
    [Some(base), script('_', &own.below), script('^', &own.above)].into_iter().flatten().collect()
}

fn stacked(base: String, below: &[Math], above: &[Math]) -> String {
    let present = [("under", below), ("over", above)].into_iter().filter(|own| !own.1.is_empty());
    present.fold(base, |inner, own| format!("\\{}set{{{}}}{{{inner}}}", own.0, row(own.1)))
}

fn treated(effect: Effect, atoms: &[Math]) -> String {
    let inner = or_empty(atoms);
    match effect {
        Effect::Colour(own) => format!("{{\\color[RGB]{{{}}}{inner}}}", own.on_paper().in_latex()),
        Effect::Background(own) => {
            format!("\\colorbox[RGB]{{{}}}{{${inner}$}}", own.tint().in_latex())
        }
        Effect::Framed => format!("\\boxed{{{inner}}}"),
        Effect::Struck => format!("\\cancel{{{inner}}}"),
        Effect::Negated => format!("\\not\\mathrel{{{inner}}}"),
        Effect::Hidden => format!("\\phantom{{{inner}}}"),
        Effect::Strut => format!("\\vphantom{{{inner}}}"),
        Effect::Smashed => format!("\\smash{{{inner}}}"),
        Effect::Lapped(side) => format!("\\makebox[0pt][{}]{{${inner}$}}", side.letter()),
        Effect::Raised(height) => format!("\\raisebox{{{height:.2}em}}{{${inner}$}}"),
        Effect::Scaled(factor) => format!("\\scalebox{{{factor:.2}}}{{$\\displaystyle {inner}$}}"),
        Effect::Style(style) => {
            format!("{{\\{}style {inner}}}", ["display", "text", "script", "scriptscript"][style])
        }
    }
}

fn grid(own: &Grid) -> String {
    let Grid { layout, lines, rules } = &own.clone().with_tags_inside();
    let (name, format) = match layout {
        Layout::Centred => ("gathered", String::new()),
        Layout::Aligned(gap) if *gap > 0.0 => ("aligned", String::new()),
        Layout::Aligned(_) => ("alignedat", format!("{{{}}}", own.columns().div_ceil(2).max(1))),
        Layout::Small => ("smallmatrix", String::new()),
        Layout::Array(sides, bars) => {
            let bar = |column| if bars.contains(&column) { "|" } else { "" };
            let columns =
                sides.iter().enumerate().map(|own| format!("{}{}", bar(own.0), own.1.letter()));
            let is_plain =
                bars.is_empty() && rules.is_empty() && sides.iter().all(|own| *own == Side::Centre);
            match is_plain && sides.len() <= MAX_MATRIX_COLUMNS {
                true => ("matrix", String::new()),
                false => {
                    ("array", format!("{{{}{}}}", columns.collect::<String>(), bar(sides.len())))
                }
            }
        }
    };
    let rule = |line| if name == "array" && rules.contains(&line) { "\\hline " } else { "" };
    let mut all = lines
        .iter()
        .enumerate()
        .map(|own| format!("{}{}", rule(own.0), cells(own.1)))
        .collect_vec();
    all.extend(Some(rule(lines.len()).to_owned()).filter(|own| !own.is_empty()));
    format!("{{\\begin{{{name}}}{format} {} \\end{{{name}}}}}", all.join(" \\\\ "))
}

fn class_command(class: Class) -> &'static str {
    match class {
        Class::Ordinary => "",
        Class::Operator => "\\mathop",
        Class::Binary => "\\mathbin",
        Class::Relation => "\\mathrel",
        Class::Opening => "\\mathopen",
        Class::Closing => "\\mathclose",
        Class::Punctuation => "\\mathpunct",
    }
}

fn sign(own: &Sign) -> String {
    match (own.name, own.character) {
        (Some(name), _) => format!("\\{name}"),
        (_, '−') => "-".into(),
        (_, c @ ('{' | '}' | '#' | '$' | '%' | '&' | '_')) => format!("\\{c}"),
        (_, c) if c.is_ascii_alphanumeric() || "+=<>:()[]!?,;./|@".contains(c) => c.into(),
        (_, c) => {
            let made = for_character(c)
                .unwrap_or_else(|| format!("\\text{{{}}}", in_latex(&c.to_string())));
            format!("{}{{{made}}}", class_command(own.class))
        }
    }
}

fn delimiter(mark: Option<char>) -> String {
    match mark.unwrap_or('.') {
        '\\' => "\\backslash".into(),
        '⟦' => "[".into(),
        '⟧' => "]".into(),
        '⦇' => "(".into(),
        '⦈' => ")".into(),
        '⟪' | '⦉' => "\\langle".into(),
        '⟫' | '⦊' => "\\rangle".into(),
        '⦃' => "\\{".into(),
        '⦄' => "\\}".into(),
        other => sign(&symbols::typed(other)),
    }
}

/// An alphabet that lacks the character gives way to bold, so that it still stands out.
fn in_font(source: String, font: Font, character: char) -> String {
    use MathStyle::*;
    let command = match font {
        Font::Usual => return source,
        _ if !character.is_alphanumeric() => return source,
        Font::Heavy | Font::Alphabet(BoldItalic) => "boldsymbol",
        Font::Alphabet(Plain) if !character.is_ascii_alphabetic() => return source,
        Font::Alphabet(Plain) => "mathrm",
        Font::Alphabet(Italic) => "mathit",
        _ if !character.is_ascii() => "boldsymbol",
        Font::Alphabet(DoubleStruck | DoubleStruckItalic) if character.is_uppercase() => "mathbb",
        Font::Alphabet(Script | BoldScript) if character.is_uppercase() => "mathcal",
        Font::Alphabet(Roundhand) if character.is_uppercase() => "mathscr",
        Font::Alphabet(Script | Roundhand) => "mathit",
        Font::Alphabet(Fraktur | BoldFraktur) => "mathfrak",
        Font::Alphabet(Monospace) => "mathtt",
        Font::Alphabet(SansSerif | SansSerifItalic | SansSerifBold | SansSerifBoldItalic) => {
            "mathsf"
        }
        Font::Alphabet(_) => "mathbf",
    };
    format!("\\{command}{{{source}}}")
}
