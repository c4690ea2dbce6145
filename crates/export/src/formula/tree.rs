//! A formula as a tree. It holds no command, so every writer decides alone what it writes.

use codex::styling::{MathStyle, to_style};

use crate::colour::Colour;
use crate::side::Side;

pub(super) type Row = Vec<Math>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Math {
    Sign(Sign, Font),
    /// A comma in it is a decimal comma.
    Number(String, Font),
    Words(String, Face),
    /// That of a function.
    Name(String, Limits),
    /// In ems, like every length here.
    Space(f32),
    Rule([f32; 2]),
    Group(Class, Row),
    Scripts(Box<Scripts>),
    /// With whether it has a bar.
    Fraction(Row, Row, bool),
    /// The radicand, and the index or nothing.
    Root(Row, Row),
    Fenced([Option<char>; 2], Row),
    /// A delimiter of size 1 to 4, or as tall as its fences if that is 0.
    Sized(char, usize, Class),
    Accented(&'static Accent, Row),
    /// It grows with what stands below and above it.
    Arrow(Sign, [Row; 2]),
    Treated(Effect, Row),
    Grid(Grid),
}

/// The kinds of atom that decide the spaces (Knuth, The TeXbook, chapter 18).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Ordinary,
    Operator,
    Binary,
    Relation,
    Opening,
    Closing,
    Punctuation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sign {
    pub(super) character: char,
    pub(super) class: Class,
    /// Its command, if pdfLaTeX has that.
    pub(super) name: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Font {
    #[default]
    Usual,
    /// Bold, and slanted where it usually is.
    Heavy,
    Alphabet(MathStyle),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Face {
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
    pub(super) is_typed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scripts {
    pub(super) base: Math,
    pub(super) below: Row,
    pub(super) above: Row,
    pub(super) limits: Limits,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Limits {
    Beside,
    /// Stacked in a display.
    Movable,
    Stacked,
}

#[derive(Debug, PartialEq)]
pub(super) struct Accent {
    pub(super) name: &'static str,
    pub(super) mark: char,
    /// A function, or else a combining character.
    pub(super) typst: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effect {
    Colour(Colour),
    Background(Colour),
    Framed,
    Struck,
    Negated,
    Hidden,
    /// Hidden, and of no width.
    Strut,
    /// Of no height.
    Smashed,
    /// Of no width, with this side of it at its place.
    Lapped(Side),
    Raised(f32),
    Scaled(f32),
    /// From 0 for a display to 3 for a script's script.
    Style(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Grid {
    pub(super) layout: Layout,
    pub(super) lines: Vec<Line>,
    /// The lines above which a rule is drawn.
    pub(super) rules: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Layout {
    /// One cell to a line.
    Centred,
    /// Pairs of columns that meet, with this gap between the pairs.
    Aligned(f32),
    /// A side for every column, and the columns before which a bar is drawn.
    Array(Vec<Side>, Vec<usize>),
    Small,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Line {
    pub(super) cells: Vec<Row>,
    /// With its brackets; empty if it has none.
    pub(super) tag: Row,
}

impl Math {
    pub(super) const EMPTY: Self = Self::Group(Class::Ordinary, Vec::new());

    pub(super) fn words(text: impl Into<String>) -> Self {
        Self::Words(text.into(), Face::default())
    }

    pub(super) fn class(&self) -> Class {
        match self {
            Self::Sign(sign, _) => sign.class,
            Self::Name(..) => Class::Operator,
            Self::Group(class, _) | Self::Sized(_, _, class) => *class,
            Self::Scripts(own) => own.base.class(),
            Self::Arrow(..) | Self::Treated(Effect::Negated, _) => Class::Relation,
            _ => Class::Ordinary,
        }
    }

    /// Where its scripts go, unless the formula says.
    pub(super) fn limits(&self) -> Limits {
        match self {
            Self::Sign(Sign { character: '∫'..='∳' | '⨋'..='⨜', .. }, _) => Limits::Beside,
            Self::Name(_, limits) => *limits,
            Self::Accented(accent, _) if accent.name.contains("brac") => Limits::Stacked,
            _ if self.class() == Class::Operator => Limits::Movable,
            _ => Limits::Beside,
        }
    }
}

/// The class of each atom in its place, where a binary sign with no operand before it is ordinary.
pub(super) fn classes(row: &[Math]) -> Vec<Class> {
    let mut before = Class::Opening;
    let class = |atom: &Math| {
        let follows_operand = matches!(before, Class::Ordinary | Class::Closing);
        let own = Some(atom.class()).filter(|own| *own != Class::Binary || follows_operand);
        if !matches!(atom, Math::Space(_)) {
            before = own.unwrap_or(Class::Ordinary);
        }
        own.unwrap_or(Class::Ordinary)
    };
    row.iter().map(class).collect()
}

impl Font {
    pub(super) const UPRIGHT: Self = Self::Alphabet(MathStyle::Plain);

    /// The character in Unicode's mathematical alphabet of this font.
    pub(super) fn styled(self, character: char) -> String {
        let is_slanted = character.is_alphabetic() && !('Α'..='Ω').contains(&character);
        let style = match self {
            Self::Usual => MathStyle::Plain,
            Self::Heavy if is_slanted => MathStyle::BoldItalic,
            Self::Heavy => MathStyle::Bold,
            Self::Alphabet(style) => style,
        };
        to_style(character, style).collect()
    }
}

impl Accent {
    pub(super) fn is_below(&self) -> bool {
        self.name.starts_with("under")
    }

    pub(super) fn is_wide(&self) -> bool {
        ["over", "under", "wide"].iter().any(|own| self.name.starts_with(own))
    }
}

impl Grid {
    pub(super) fn columns(&self) -> usize {
        self.lines.iter().map(|line| line.cells.len()).max().unwrap_or(0)
    }

    pub(super) fn has_tags(&self) -> bool {
        self.lines.iter().any(|line| !line.tag.is_empty())
    }

    /// With each tag after its line, as it must be where there is no margin.
    pub(super) fn with_tags_inside(mut self) -> Self {
        for Line { cells, tag } in self.lines.iter_mut().filter(|own| !own.tag.is_empty()) {
            if let Some(last) = cells.last_mut() {
                last.push(Math::Space(2.0));
                last.append(tag);
            }
        }
        self
    }
}
