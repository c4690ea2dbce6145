//! What each command makes of its arguments.

use derivation::say;
use unicode_normalization::char::compose;

use super::measures::in_ems;
use super::{Parser, words};
use crate::colour::Colour;
use crate::formula::numbering::bracketed;
use crate::formula::symbols::{self, ACCENTS};
use crate::formula::tokens::{Result, Token, misused, unmatched};
use crate::formula::tree::{Class, Effect, Face, Font, Limits, Math, Row, Scripts, Sign};
use crate::side::Side;

const STYLES: [&str; 4] = ["displaystyle", "textstyle", "scriptstyle", "scriptscriptstyle"];
const DELIMITER_SIZES: [&str; 4] = ["big", "Big", "bigg", "Bigg"];
const SIZES: [(&str, f32); 10] = [
    ("tiny", 0.6),
    ("scriptsize", 0.7),
    ("footnotesize", 0.8),
    ("small", 0.85),
    ("normalsize", 1.0),
    ("large", 1.2),
    ("Large", 1.44),
    ("LARGE", 1.73),
    ("huge", 2.07),
    ("Huge", 2.49),
];
const CLASSES: [(&str, Class); 7] = [
    ("mathord", Class::Ordinary),
    ("mathinner", Class::Ordinary),
    ("mathbin", Class::Binary),
    ("mathrel", Class::Relation),
    ("mathopen", Class::Opening),
    ("mathclose", Class::Closing),
    ("mathpunct", Class::Punctuation),
];
const EFFECTS: [(&str, Effect); 6] = [
    ("boxed", Effect::Framed),
    ("phantom", Effect::Hidden),
    ("vphantom", Effect::Strut),
    ("llap", Effect::Lapped(Side::Right)),
    ("rlap", Effect::Lapped(Side::Left)),
    ("clap", Effect::Lapped(Side::Centre)),
];

fn listed<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|own| own.0 == name).map(|own| own.1)
}

fn treated(effect: Option<Effect>, row: Row) -> Row {
    match effect {
        Some(effect) => vec![Math::Treated(effect, row)],
        None => row,
    }
}

impl Parser<'_> {
    /// `before` is the atom that it follows.
    pub(super) fn command(&mut self, name: &str, before: Option<&Math>) -> Result<Row> {
        if let Some(sign) = symbols::named(name) {
            return Ok(vec![Math::Sign(sign, self.mode.font)]);
        }
        for family in [Self::of_type, Self::of_numbers, Self::of_effects] {
            if let Some(row) = family(self, name)? {
                return Ok(row);
            }
        }
        let switch = match name {
            "color" => Some(self.colour(name)?.map(Effect::Colour)),
            _ if let Some(size) = listed(&SIZES, name) => {
                Some(Some(Effect::Scaled(size / std::mem::replace(&mut self.mode.size, size))))
            }
            _ => STYLES.iter().position(|own| *own == name).map(|own| Some(Effect::Style(own))),
        };
        let Some(effect) = switch else { return Ok(vec![self.atom(name)?]) };
        let mut rest = self.rest()?;
        if before.is_some_and(|own| matches!(own.class(), Class::Ordinary | Class::Closing))
            && rest
                .first()
                .is_some_and(|own| matches!(own.class(), Class::Binary | Class::Relation))
        {
            rest.insert(0, Math::EMPTY);
        }
        Ok(treated(effect, rest))
    }

    fn of_type(&mut self, name: &str) -> Result<Option<Row>> {
        let ending = name.strip_prefix("math").or_else(|| name.strip_prefix("sym"));
        let font = match name {
            "text" | "textrm" | "textbf" | "textit" | "textsf" | "texttt" | "textsc" => {
                let words = self.words_in(&name["text".len()..], name)?;
                return Ok(Some(if words.len() == 1 { words } else { vec![grouped(words)] }));
            }
            "verb" => {
                self.reader.macros.is_source_opaque = true;
                let face = Face { is_typed: true, ..Face::default() };
                return Ok(Some(vec![Math::Words(self.stream.name(name)?, face)]));
            }
            "rm" | "bf" | "it" | "sf" | "tt" | "cal" | "scr" | "frak" | "mit" | "bbFont" => {
                self.mode.face = self.mode.face.map(|own| words::changed(own, name));
                self.mode.font =
                    symbols::alphabet(name.trim_end_matches("Font")).unwrap_or_default();
                return Ok(Some(Row::new()));
            }
            "boldsymbol" => Font::Heavy,
            _ if let Some(font) = ending.and_then(symbols::alphabet) => font,
            // The package upgreek.
            _ if let Some(letter) = name.strip_prefix("up").and_then(symbols::named)
                && letter.character.is_alphabetic() =>
            {
                return Ok(Some(vec![Math::Sign(letter, Font::UPRIGHT)]));
            }
            _ => return Ok(None),
        };
        let row = self.argument_in(font, name)?;
        Ok(Some(if row.len() == 1 { row } else { vec![grouped(row)] }))
    }

    fn argument_in(&mut self, font: Font, command: &str) -> Result<Row> {
        self.nested(|own| {
            (own.mode.font, own.mode.face) = (font, None);
            own.argument(command)
        })
    }

    fn of_numbers(&mut self, name: &str) -> Result<Option<Row>> {
        match name {
            "nonumber" => self.request.is_declined = true,
            "tag" => {
                let is_bare = self.stream.skip('*');
                self.request.tag = Some((self.words_in("rm", name)?, is_bare));
            }
            "label" => {
                let label = self.stream.name(name)?;
                self.request.labels.push(label.clone());
                self.labels.push(label);
            }
            "ref" | "eqref" => {
                let label = self.stream.name(name)?;
                let tag = self.reader.numbering.tag(&label).unwrap_or_else(|| {
                    self.dangling.push(label);
                    vec![Math::words("??")]
                });
                return Ok(Some(if name == "ref" { tag } else { bracketed(tag) }));
            }
            _ => return Ok(None),
        }
        Ok(Some(Row::new()))
    }

    fn of_effects(&mut self, name: &str) -> Result<Option<Row>> {
        let effects = match name {
            "textcolor" => [self.colour(name)?.map(Effect::Colour), None],
            "colorbox" | "fcolorbox" => {
                let frame = name == "fcolorbox" && self.colour(name).map(|_| true)?;
                let ground = self.colour(name)?.map(Effect::Background);
                let inner = treated(ground, self.words_in("", name)?);
                return Ok(Some(treated(frame.then_some(Effect::Framed), inner)));
            }
            "definecolor" => {
                let [own, model, value] = [(); 3].map(|()| self.stream.name(name));
                let colour = Colour::in_model(&model?, &value?).ok_or_else(|| misused(name))?;
                self.reader.colours.insert(own?, colour);
                return Ok(Some(Row::new()));
            }
            "bbox" => {
                let settings = self.plain_option(name)?;
                let ground = settings.split(',').find_map(Colour::named).map(Effect::Background);
                [ground, settings.contains("border").then_some(Effect::Framed)]
            }
            "enclose" => {
                let notation = self.stream.name(name)?;
                self.plain_option(name)?;
                let is_struck = notation.contains("strike") || notation.contains("arrow");
                [Some(if is_struck { Effect::Struck } else { Effect::Framed }), None]
            }
            "cancel" | "smash" => {
                self.plain_option(name)?;
                [Some(if name == "cancel" { Effect::Struck } else { Effect::Smashed }), None]
            }
            "raise" => [Some(Effect::Raised(self.length(name)?)), None],
            "lower" => [Some(Effect::Raised(-self.length(name)?)), None],
            "toggle" => {
                let choices = self.stream.until(&Token::command("endtoggle"));
                self.reader.macros.is_source_opaque = true;
                return self.within(choices, |own| {
                    let first = own.argument(name);
                    own.stream = Default::default();
                    first.map(Some)
                });
            }
            "minCDarrowwidth" | "minCDarrowheight" => {
                return self.length(name).map(|_| Some(Row::new()));
            }
            _ if let Some(effect) = listed(&EFFECTS, name) => [Some(effect), None],
            _ => return Ok(None),
        };
        let inner = self.argument(name)?;
        Ok(Some(effects.into_iter().fold(inner, |row, effect| treated(effect, row))))
    }

    fn atom(&mut self, name: &str) -> Result<Math> {
        Ok(match name {
            "begin" => self.nested(Self::environment)?,
            "left" => self.nested(Self::fenced)?,
            "middle" => self.sized(name, 0, Class::Ordinary)?,
            "genfrac" => self.fraction()?,
            "sqrt" => {
                let index = self.option()?;
                Math::Root(self.argument(name)?, index)
            }
            "root" => {
                let index = self.stream.until(&Token::command("of"));
                Math::Root(self.argument(name)?, self.group(index)?)
            }
            "overunderset" => {
                let (above, below) = (self.argument(name)?, self.argument(name)?);
                stacked(self.argument(name)?, below, above)
            }
            "buildrel" => {
                let above = self.stream.until(&Token::command("over"));
                let inner = stacked(self.argument(name)?, Row::new(), self.group(above)?);
                Math::Group(Class::Relation, vec![inner])
            }
            "xarrow" => match self.argument(name)?[..] {
                [Math::Sign(sign, _)] => Math::Arrow(sign, [self.option()?, self.argument(name)?]),
                _ => return Err(misused(name)),
            },
            "operatorname" => {
                let limits = if self.stream.skip('*') { Limits::Movable } else { Limits::Beside };
                operator(self.argument_in(Font::UPRIGHT, name)?, limits)
            }
            "mathop" => operator(self.argument(name)?, Limits::Movable),
            "not" => negated(self.argument(name)?),
            "dots" => self.dots(),
            "kern" | "mkern" | "hskip" | "mskip" | "hspace" | "mspace" => {
                Math::Space(self.length(name)?)
            }
            "moveleft" => Math::Space(-self.length(name)?),
            "rule" => {
                self.plain_option(name)?;
                Math::Rule([self.length(name)?.max(0.0), self.length(name)?.max(0.0)])
            }
            "unicode" => self.by_code()?,
            "mmlToken" => {
                self.stream.name(name)?;
                self.plain_option(name)?;
                Math::words(self.stream.name(name)?)
            }
            _ if let Some(limits) = symbols::function(name) => Math::Name(name.into(), limits),
            _ if let Some(class) = listed(&CLASSES, name) => {
                Math::Group(class, self.argument(name)?)
            }
            _ if let Some(accent) = ACCENTS.iter().find(|own| own.name == name) => {
                Math::Accented(accent, self.argument(name)?)
            }
            _ if let Some((size, class)) = delimiter_size(name) => self.sized(name, size, class)?,
            _ => return Err(say!("formula.unknown", command = format!("\\{name}"))),
        })
    }

    fn sized(&mut self, command: &str, size: usize, class: Class) -> Result<Math> {
        Ok(self.delimiter(command)?.map_or(Math::EMPTY, |own| Math::Sized(own, size, class)))
    }

    fn fenced(&mut self) -> Result<Math> {
        let (open, inner) = (self.delimiter("left")?, self.block()?);
        match self.next()? {
            Some(end) if end.is("right") => {
                Ok(Math::Fenced([open, self.delimiter("right")?], inner))
            }
            _ => Err(unmatched("\\left")),
        }
    }

    /// Every fraction comes here, so a fault is laid at the door of the usual one.
    fn fraction(&mut self) -> Result<Math> {
        let fences = [self.delimiter("genfrac")?, self.delimiter("genfrac")?];
        let (bar, style) = (self.stream.name("genfrac")?, self.stream.name("genfrac")?);
        let has_bar = bar != "0" && in_ems(&bar) != Some(0.0);
        let own = Math::Fraction(self.argument("frac")?, self.argument("frac")?, has_bar);
        Ok(match style.parse() {
            Ok(style @ 0..4) => Math::Treated(Effect::Style(style), vec![between(fences, own)]),
            _ => between(fences, own),
        })
    }

    /// Plain TeX's fractions, whose numerator is all that came before.
    pub(super) fn infix(&mut self, name: &str, top: Row) -> Result<Row> {
        let fences = [self.delimiter(name)?, self.delimiter(name)?];
        let has_bar = match name {
            "overwithdelims" => true,
            "atopwithdelims" => false,
            "abovewithdelims" => self.length(name)? > 0.0,
            _ => return Err(say!("formula.unknown", command = format!("\\{name}"))),
        };
        Ok(vec![between(fences, Math::Fraction(top, self.rest()?, has_bar))])
    }

    /// They are raised before an operation or a relation.
    fn dots(&self) -> Math {
        let next = match self.stream.upcoming() {
            Some(Token::Command(name)) => symbols::named(name),
            other => other.and_then(Token::character).map(symbols::typed),
        };
        let is_raised = self.mode.face.is_none()
            && next.is_some_and(|own| matches!(own.class, Class::Binary | Class::Relation));
        Math::Sign(symbols::typed(if is_raised { '⋯' } else { '…' }), Font::Usual)
    }

    fn by_code(&mut self) -> Result<Math> {
        self.plain_option("unicode")?;
        self.plain_option("unicode")?;
        let code = self.stream.name("unicode")?;
        let number = match code.trim_start_matches('0').strip_prefix(['x', 'X']) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => code.parse(),
        };
        let character = number.ok().and_then(char::from_u32).filter(|own| !own.is_control());
        Ok(Math::Sign(symbols::typed(character.ok_or_else(|| misused("unicode"))?), Font::UPRIGHT))
    }
}

fn grouped(row: Row) -> Math {
    Math::Group(Class::Ordinary, row)
}

fn between(fences: [Option<char>; 2], inner: Math) -> Math {
    if fences == [None, None] { inner } else { Math::Fenced(fences, vec![inner]) }
}

fn delimiter_size(name: &str) -> Option<(usize, Class)> {
    let stem = name.strip_suffix(['l', 'r', 'm']).unwrap_or(name);
    let class = match &name[stem.len()..] {
        "l" => Class::Opening,
        "r" => Class::Closing,
        "m" => Class::Relation,
        _ => Class::Ordinary,
    };
    Some((DELIMITER_SIZES.iter().position(|own| *own == stem)? + 1, class))
}

/// It is spaced as its base is.
fn stacked(mut base: Row, below: Row, above: Row) -> Math {
    let base = if base.len() == 1 { base.remove(0) } else { grouped(base) };
    let class = base.class();
    let scripts = Scripts { base, below, above, limits: Limits::Stacked };
    Math::Group(class, vec![Math::Scripts(Box::new(scripts))])
}

fn operator(row: Row, limits: Limits) -> Math {
    fn spelled(row: &[Math]) -> Option<String> {
        let part = |atom: &Math| match atom {
            Math::Sign(sign, Font::UPRIGHT) if sign.character == '−' => Some("-".into()),
            Math::Sign(sign, Font::UPRIGHT) if sign.character.is_ascii_alphabetic() => {
                Some(sign.character.to_string())
            }
            Math::Words(words, face) if *face == Face::default() => Some(words.clone()),
            Math::Space(width) if *width > 0.0 => Some(" ".into()),
            Math::Group(_, inner) => spelled(inner),
            _ => None,
        };
        row.iter().map(part).collect()
    }
    match spelled(&row).filter(|own| !own.is_empty()) {
        Some(name) => Math::Name(name, limits),
        None => {
            let base = Math::Group(Class::Operator, row);
            Math::Scripts(Box::new(Scripts { base, below: Row::new(), above: Row::new(), limits }))
        }
    }
}

fn negated(row: Row) -> Math {
    match row[..] {
        [Math::Sign(sign, font)] if let Some(own) = compose(sign.character, '\u{338}') => {
            let sign = Sign { class: sign.class, ..symbols::typed(own) };
            Math::Sign(sign, font)
        }
        _ => Math::Treated(Effect::Negated, row),
    }
}
