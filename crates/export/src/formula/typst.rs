//! The parser's events as Typst mathematics. Every character is written as an escape or in a string,
//! so none of a user's can become code.

use std::iter::Peekable;

use itertools::Itertools;
use pulldown_latex::event::{
    ArrayColumn, ColorTarget, ColumnAlignment, Content, DelimiterSize, DelimiterType, Dimension,
    DimensionUnit, EnvironmentFlow, Event, Font, Grouping, ScriptPosition, ScriptType, StateChange,
    Style, Visual,
};
use pulldown_latex::{Parser, Storage};
use render::typst::string;

use super::tokens::{self, Token};

/// Commands that the parser lacks go through it as `\overset` with their name in a text.
const WRAPPERS: [(&str, &str); 2] = [("boxed", "boxed"), ("phantom", "unseen")];
const MAX_SPACE_EM: f32 = 8.0;
const MAX_DEPTH: usize = 150;

#[derive(Default)]
struct Element {
    source: String,
    /// If it is a single ordinary character, which above or below another may be an accent.
    character: Option<char>,
    wrapper: Option<&'static str>,
    is_operator: bool,
    /// Whether a sign after it belongs to what follows.
    is_opening: bool,
}

impl From<String> for Element {
    fn from(source: String) -> Self {
        Self { source, ..Self::default() }
    }
}

struct Writer<'a> {
    events: Peekable<std::vec::IntoIter<Event<'a>>>,
    /// The parser sees only the number of each text.
    words: Vec<String>,
    depth: usize,
}

/// The pieces between which a line may break.
pub(super) fn write(tokens: &[Token]) -> Result<Vec<String>, String> {
    let mut words = Vec::new();
    let source = tokens::written(&with_wrappers(tokens), &mut |command, content| {
        words.push(content.to_owned());
        format!("\\{command}{{{}}}", words.len() - 1)
    });
    let storage = Storage::new();
    let first_line = |error: pulldown_latex::ParserError| {
        error
            .to_string()
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches("parsing error: ")
            .to_owned()
    };
    let events: Vec<_> = Parser::new(&source, &storage).try_collect().map_err(first_line)?;
    let mut writer = Writer { events: events.into_iter().peekable(), words, depth: 0 };
    let is_one_environment = tokens.first().is_some_and(|token| token.is("begin"))
        && tokens
            .iter()
            .rposition(|token| token.is("end"))
            .is_some_and(|end| end + 2 == tokens.len());
    if is_one_environment && writer.takes_lines(tokens) {
        return Ok(vec![writer.rows(None)?.cells.iter().map(|row| row.join(" & ")).join(" \\\n")]);
    }
    let (mut pieces, mut may_break) = (vec![String::new()], false);
    for element in writer.sequence(None)? {
        match pieces.last_mut() {
            Some(last) if !(element.is_operator && may_break) => {
                *last += &format!(" {}", element.source)
            }
            _ => pieces.push(format!("operand {}", element.source)),
        }
        may_break = !element.is_opening && (may_break || !element.source.starts_with("#h("));
    }
    Ok(pieces.into_iter().map(|piece| piece.trim().into()).collect())
}

fn with_wrappers(tokens: &[Token]) -> Vec<Token> {
    let replaced =
        |token: &Token| match (token, WRAPPERS.iter().find(|wrapper| token.is(wrapper.0))) {
            (_, Some(wrapper)) => vec![
                Token::command("overset"),
                Token::Group(vec![Token::command("text"), Token::group_of(wrapper.0)]),
            ],
            (Token::Group(inner), _) => vec![Token::Group(with_wrappers(inner))],
            _ => vec![token.clone()],
        };
    tokens.iter().flat_map(replaced).collect()
}

#[derive(Default)]
struct Rows {
    cells: Vec<Vec<String>>,
    /// The rows above which a line is drawn.
    rules: Vec<usize>,
}

impl Writer<'_> {
    /// Opens an environment of plain lines, if that is the whole formula. A page may break between them.
    fn takes_lines(&mut self, tokens: &[Token]) -> bool {
        let mut depth = 0;
        let closings = tokens.iter().filter(|token| {
            depth += i32::from(token.is("begin")) - i32::from(token.is("end"));
            token.is("end") && depth == 0
        });
        closings.count() == 1
            && self
                .events
                .next_if(|event| {
                    matches!(event, Event::Begin(Grouping::Aligned | Grouping::Gathered))
                })
                .is_some()
    }

    /// The elements up to the end of the group or cell.
    fn sequence(&mut self, mut font: Option<Font>) -> Result<Vec<Element>, String> {
        let mut elements = Vec::new();
        while !matches!(self.events.peek(), None | Some(Event::End | Event::EnvironmentFlow(_))) {
            let Some(Event::StateChange(change)) =
                self.events.next_if(|event| matches!(event, Event::StateChange(_)))
            else {
                elements.push(self.element(font)?);
                continue;
            };
            let opening = match change {
                StateChange::Font(new) => {
                    font = new;
                    continue;
                }
                StateChange::Color(change) if change.target == ColorTarget::Text => {
                    let (red, green, blue) = change.color;
                    format!("coloured(#rgb({red}, {green}, {blue}),")
                }
                StateChange::Color(_) => "whole(".into(),
                StateChange::Style(Style::Display) => "display(".into(),
                StateChange::Style(Style::Text) => "inline(".into(),
                StateChange::Style(Style::Script) => "script(".into(),
                StateChange::Style(Style::ScriptScript) => "sscript(".into(),
            };
            elements
                .push(format!("{opening} {})", self.nested(|writer| writer.joined(font))?).into());
        }
        Ok(elements)
    }

    fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<T, String> {
        self.depth += 1;
        let result = if self.depth > MAX_DEPTH { Err("{".into()) } else { work(self) };
        self.depth -= 1;
        result
    }

    fn joined(&mut self, font: Option<Font>) -> Result<String, String> {
        let elements = self.sequence(font)?;
        Ok(if elements.is_empty() {
            "operand".into()
        } else {
            elements.iter().map(|element| &element.source).join(" ")
        })
    }

    fn element(&mut self, font: Option<Font>) -> Result<Element, String> {
        self.nested(|writer| match writer.events.next() {
            Some(Event::Content(content)) => Ok(writer.content(content, font)),
            Some(Event::Begin(grouping)) => writer.group(grouping, font),
            Some(Event::Visual(visual)) => writer.visual(visual, font).map(Element::from),
            Some(Event::Script { ty, position }) => {
                writer.script(ty, position, font).map(Element::from)
            }
            Some(Event::Space { width, .. }) => {
                Ok(format!("#h({}em)", width.map_or(0.0, in_ems)).into())
            }
            Some(Event::StateChange(_)) => Ok("operand".to_owned().into()),
            _ => Err("&".into()),
        })
    }

    fn content(&self, content: Content, font: Option<Font>) -> Element {
        let words =
            |key: &str| match key.parse::<usize>().ok().and_then(|number| self.words.get(number)) {
                Some(words) => string(words),
                None => string(if key == "&nbsp;" { "\u{a0}" } else { key }),
            };
        let operator =
            |source| Element { source, is_operator: true, is_opening: true, ..Element::default() };
        match content {
            Content::Text(key) => {
                let style = match font {
                    Some(Font::Bold) => ", weight: \"bold\"",
                    Some(Font::Italic) => ", style: \"italic\"",
                    _ => "",
                };
                let wrapper =
                    WRAPPERS.iter().find(|wrapper| wrapper.0 == key).map(|wrapper| wrapper.1);
                Element { wrapper, ..format!("words({}{style})", words(key)).into() }
            }
            Content::Function(key) => format!("op({})", words(key)).into(),
            Content::Number(digits) => {
                let comma =
                    if digits.matches(',').count() == 1 { " decimalcomma " } else { " \\, " };
                let runs = digits.split(',').map(|run| run.split('.').join(" \\. "));
                in_font(runs.collect_vec().join(comma), font).into()
            }
            Content::Ordinary { content: c @ ('|' | '∥' | '‖' | '/'), .. } => {
                format!("whole({})", escaped(if c == '∥' { '‖' } else { c })).into()
            }
            Content::Ordinary { content, .. } => {
                Element { character: Some(content), ..in_font(escaped(content), font).into() }
            }
            Content::LargeOp { content, .. } | Content::Punctuation(content) => {
                Element { is_opening: true, ..escaped(content).into() }
            }
            Content::BinaryOp { content, .. } => operator(escaped(content)),
            Content::Relation { content, .. } => {
                let mut buffer = [0; 8];
                let characters = String::from_utf8_lossy(content.encode_utf8_to_buf(&mut buffer));
                operator(format!(
                    "class(\"relation\", {})",
                    characters.chars().map(escaped).join(" ")
                ))
            }
            Content::Delimiter { content, size, ty } => Element {
                is_opening: ty == DelimiterType::Open,
                ..delimiter(content, size, ty).into()
            },
        }
    }

    fn visual(&mut self, visual: Visual, font: Option<Font>) -> Result<String, String> {
        let first = self.element(font)?.source;
        Ok(match visual {
            Visual::SquareRoot => format!("sqrt({first})"),
            Visual::Negation if first.starts_with("class(\"relation") => {
                format!("class(\"relation\", cancel({first}, angle: #20deg))")
            }
            Visual::Negation => format!("cancel({first})"),
            Visual::Root => format!("root({}, {first})", self.element(font)?.source),
            Visual::Fraction(Some(bar)) if bar.value == 0.0 => {
                format!("mat(delim: #none, {first}; {})", self.element(font)?.source)
            }
            Visual::Fraction(_) => format!("frac({first}, {})", self.element(font)?.source),
        })
    }

    fn script(
        &mut self,
        kind: ScriptType,
        position: ScriptPosition,
        font: Option<Font>,
    ) -> Result<String, String> {
        let (base, first) = (self.element(font)?, self.element(font)?);
        let is_above = kind == ScriptType::Superscript;
        if position == ScriptPosition::AboveBelow && kind != ScriptType::SubSuperscript {
            let function = first
                .wrapper
                .or_else(|| decoration(first.character?, is_above, base.character.is_some()));
            if let Some(function) = function {
                let decorated = format!("{function}({})", base.source);
                return Ok(if function.ends_with("brace") {
                    format!("limits({decorated})")
                } else {
                    decorated
                });
            }
        }
        let base = match position {
            ScriptPosition::Right => format!("scripts({})", base.source),
            ScriptPosition::AboveBelow => format!("limits({})", base.source),
            ScriptPosition::Movable => format!("limits({}, inline: #false)", base.source),
        };
        Ok(match kind {
            ScriptType::Subscript => format!("attach({base}, b: {})", first.source),
            ScriptType::Superscript => format!("attach({base}, t: {})", first.source),
            ScriptType::SubSuperscript => {
                format!("attach({base}, b: {}, t: {})", first.source, self.element(font)?.source)
            }
        })
    }

    fn group(&mut self, grouping: Grouping, font: Option<Font>) -> Result<Element, String> {
        let element = match grouping {
            Grouping::Normal => match self.sequence(font)? {
                elements if elements.is_empty() => "operand".to_owned().into(),
                elements if elements.len() == 1 && elements[0].source == "\\," => {
                    "decimalcomma".to_owned().into()
                }
                mut elements if elements.len() == 1 && !elements[0].is_operator => {
                    elements.swap_remove(0)
                }
                elements => {
                    format!("whole({})", elements.iter().map(|element| &element.source).join(" "))
                        .into()
                }
            },
            Grouping::LeftRight(open, close) => {
                let [open, close] =
                    [open, close].map(|side| side.map_or("operand".into(), escaped));
                format!("lr({open} {} {close})", self.joined(font)?).into()
            }
            other => return Ok(matrix(&other, self.rows(font)?).into()),
        };
        self.events.next();
        Ok(element)
    }

    /// Up to and with the environment's end.
    fn rows(&mut self, font: Option<Font>) -> Result<Rows, String> {
        let (mut rows, mut row) = (Rows::default(), Vec::new());
        self.events.next_if(|event| matches!(event, Event::StateChange(StateChange::Style(_))));
        if self
            .events
            .next_if(|event| {
                matches!(event, Event::EnvironmentFlow(EnvironmentFlow::StartLines { .. }))
            })
            .is_some()
        {
            rows.rules.push(0);
        }
        loop {
            row.push(self.joined(font)?);
            match self.events.next() {
                Some(Event::EnvironmentFlow(EnvironmentFlow::NewLine {
                    horizontal_lines, ..
                })) => {
                    rows.cells.push(std::mem::take(&mut row));
                    rows.rules.extend((!horizontal_lines.is_empty()).then_some(rows.cells.len()));
                }
                Some(Event::EnvironmentFlow(_)) => {}
                _ => break,
            }
        }
        if row != ["operand"] || rows.cells.is_empty() {
            rows.cells.push(row);
        }
        Ok(rows)
    }
}

fn matrix(grouping: &Grouping, rows: Rows) -> String {
    let (mut sides, mut bars) = (Vec::new(), Vec::new());
    let width = rows.cells.iter().map(Vec::len).max().unwrap_or(0);
    match grouping {
        Grouping::Array(columns) => columns.iter().for_each(|column| match column {
            ArrayColumn::Column(side) => sides.push(*side),
            ArrayColumn::Separator(_) => {
                bars.extend(Some(sides.len()).filter(|position| *position <= width))
            }
        }),
        Grouping::Matrix { alignment } | Grouping::SubArray { alignment } => {
            sides = vec![*alignment; width]
        }
        Grouping::Cases { .. } => sides = vec![ColumnAlignment::Left; width],
        _ => {}
    }
    let cell = |(column, cell): (usize, &String)| match sides.get(column) {
        Some(ColumnAlignment::Left) => format!("& {cell}"),
        Some(ColumnAlignment::Right) => format!("{cell} &"),
        _ => cell.clone(),
    };
    let row = |row: &Vec<String>| match sides.is_empty() {
        true => row.iter().map(|cell| format!("display({cell})")).join(" & "),
        false => row.iter().enumerate().map(cell).join(", "),
    };
    let list = |positions: &[usize]| {
        positions.iter().unique().map(|position| format!("{position},")).join(" ")
    };
    let lines = format!("#(hline: ({}), vline: ({}))", list(&rows.rules), list(&bars));
    let matrix = format!(
        "mat(delim: #none, column-gap: #1em, row-gap: #0.4em, augment: {lines}, {})",
        rows.cells.iter().map(row).join("; ")
    );
    match grouping {
        Grouping::Cases { left: true } => format!("lr(\\{{ {matrix} operand)"),
        Grouping::Cases { left: false } => format!("lr(operand {matrix} \\}})"),
        _ => matrix,
    }
}

fn escaped(c: char) -> String {
    match c {
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ if c.is_ascii_punctuation() => format!("\\{c}"),
        _ => format!("\\u{{{:x}}}", u32::from(c)),
    }
}

fn delimiter(c: char, size: Option<DelimiterSize>, side: DelimiterType) -> String {
    let class = match (side, size) {
        (DelimiterType::Fence, None) => return format!("mid({})", escaped(c)),
        (DelimiterType::Fence, _) => "normal",
        (DelimiterType::Open, _) => "opening",
        (DelimiterType::Close, _) => "closing",
    };
    let percent = match size {
        None => return format!("class(\"{class}\", {})", escaped(c)),
        Some(DelimiterSize::Big) => 120,
        Some(DelimiterSize::BIG) => 180,
        Some(DelimiterSize::Bigg) => 240,
        Some(DelimiterSize::BIGG) => 300,
    };
    format!("class(\"{class}\", stretch({}, size: #{percent}%))", escaped(c))
}

/// The function that draws this character above or below a formula.
fn decoration(c: char, is_above: bool, is_narrow: bool) -> Option<&'static str> {
    Some(match (c, is_above) {
        ('‾', true) if is_narrow => "macron",
        ('‾', true) => "overline",
        ('_', false) => "underline",
        ('⏞', true) => "overbrace",
        ('⏟', false) => "underbrace",
        ('´', true) => "acute",
        ('`', true) => "grave",
        ('˘', true) => "breve",
        ('ˇ', true) => "caron",
        ('˙', true) => "dot",
        ('¨', true) => "diaer",
        ('^', true) => "hat",
        ('~', true) => "tilde",
        ('˚', true) => "circle",
        ('→', true) => "arrow",
        ('←', true) => "arrow.l",
        ('↔', true) => "arrow.l.r",
        _ => return None,
    })
}

fn in_font(source: String, font: Option<Font>) -> String {
    let functions: &[&str] = match font {
        None => &[],
        Some(Font::UpRight) => &["upright"],
        Some(Font::Italic) => &["italic"],
        Some(Font::Bold) => &["upright", "bold"],
        Some(Font::BoldItalic | Font::BoldSymbol) => &["bold"],
        Some(Font::Script | Font::BoldScript) => &["cal"],
        Some(Font::Fraktur | Font::BoldFraktur) => &["frak"],
        Some(Font::DoubleStruck | Font::DoubleStruckItalic) => &["bb"],
        Some(Font::Monospace) => &["mono"],
        Some(_) => &["upright", "sans"],
    };
    functions.iter().fold(source, |inner, function| format!("{function}({inner})"))
}

fn in_ems(length: Dimension) -> f32 {
    let unit = match length.unit {
        DimensionUnit::Em => 1.0,
        DimensionUnit::Mu => 1.0 / 18.0,
        DimensionUnit::Ex => 0.43,
        DimensionUnit::Mm => 0.285,
        DimensionUnit::Cm => 2.85,
        DimensionUnit::In => 7.2,
        DimensionUnit::Pc | DimensionUnit::Cc => 1.2,
        DimensionUnit::Sp => 0.0,
        DimensionUnit::Pt | DimensionUnit::Bp | DimensionUnit::Dd => 0.1,
    };
    (length.value * unit).clamp(-1.0, MAX_SPACE_EM)
}
