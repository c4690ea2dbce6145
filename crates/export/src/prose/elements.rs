//! What an HTML element means for a document. No name, attribute or style is passed on as it is.

use html5gum::StartTag;
use percent_encoding::percent_decode_str;

use crate::colour::Colour;
use crate::content::{Kind, Place};
use crate::side::Side;
use crate::tables::MAX_COLUMNS;

/// Our own element for the text of a footnote.
pub(super) const DEFINITION: &str = "footnote-definition";
const BLOCKS: &str = "address article aside caption center dd details div dl dt fieldset figcaption figure footer form header \
    legend li main nav p section summary";
/// The width of a notebook's text, in pixels.
const TEXT_PIXELS: f32 = 700.0;
const ALERTS: [(&str, [u8; 3]); 4] = [
    ("alert-success", [46, 125, 50]),
    ("alert-warning", [237, 150, 0]),
    ("alert-danger", [198, 40, 40]),
    ("alert", [2, 136, 209]),
];
const HIGHLIGHT: Colour = Colour([255, 235, 59]);
const GREY: Colour = Colour([150; 3]);

pub(super) struct Element {
    pub(super) name: String,
    attributes: Vec<(String, String)>,
}

pub(super) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

impl Element {
    pub(super) fn of(tag: &StartTag<()>) -> Self {
        let attributes = tag.attributes.iter().map(|(name, value)| (text(name), text(value)));
        Self { name: text(&tag.name), attributes: attributes.collect() }
    }

    pub(super) fn is_among(&self, names: &str) -> bool {
        names.split_whitespace().any(|own| own == self.name)
    }

    /// Whether its content stands apart from what is around it, though it may be no kind of node.
    pub(super) fn is_block(&self) -> bool {
        self.is_among(BLOCKS)
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|own| own.0 == name).map(|own| own.1.trim())
    }

    fn style(&self, property: &str) -> Option<&str> {
        let declarations =
            self.attribute("style")?.rsplit(';').filter_map(|own| own.split_once(':'));
        let mut values = declarations.filter(|own| own.0.trim().eq_ignore_ascii_case(property));
        values.next().map(|own| own.1.trim().trim_end_matches("!important").trim())
    }

    pub(super) fn is_hidden(&self) -> bool {
        self.is_among("script style head title template noscript")
            || self.style("display") == Some("none")
            || self.attribute("hidden").is_some()
    }

    /// A width or a height, as a part of the width of the text.
    pub(super) fn size(&self, dimension: &str) -> Option<f32> {
        let value = self.style(dimension).or_else(|| self.attribute(dimension))?;
        let number = value.trim_end_matches(|own: char| !own.is_ascii_digit());
        let unit = match &value[number.len()..] {
            "%" if dimension == "width" => 0.01,
            "" | "px" | "px;" => 1.0 / TEXT_PIXELS,
            "pt" => 1.33 / TEXT_PIXELS,
            "em" | "rem" => 15.0 / TEXT_PIXELS,
            "cm" => 37.8 / TEXT_PIXELS,
            "in" => 96.0 / TEXT_PIXELS,
            _ => return None,
        };
        Some(number.parse::<f32>().ok()? * unit).filter(|own| *own > 0.005).map(|own| own.min(1.0))
    }

    pub(super) fn side(&self) -> Option<Side> {
        let word = self.style("text-align").or_else(|| self.attribute("align"));
        match word.map(str::to_lowercase).as_deref() {
            Some("left") => Some(Side::Left),
            Some("right") => Some(Side::Right),
            Some("center") => Some(Side::Centre),
            _ => self.is_among("center figure figcaption caption").then_some(Side::Centre),
        }
    }

    /// The node that it becomes, if it becomes one.
    pub(super) fn kind(&self) -> Option<Kind> {
        let count = |name| self.attribute(name).and_then(|own| own.parse::<u32>().ok());
        Some(match self.name.as_str() {
            "b" | "strong" | "dt" | "summary" | "legend" => Kind::Strong,
            "i" | "em" | "cite" | "var" | "dfn" => Kind::Emphasis,
            "s" | "del" | "strike" => Kind::Struck,
            "u" | "ins" => Kind::Underlined,
            "small" => Kind::Small,
            "sub" => Kind::Subscript,
            "sup" => Kind::Superscript,
            "mark" => Kind::Marked(HIGHLIGHT),
            "a" => link(self.attribute("href")?)?,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Kind::Heading(self.name[1..].parse().ok()?),
            "blockquote" | "dd" => Kind::Quote,
            "details" => Kind::Details,
            "ul" | "menu" => Kind::List(None),
            "ol" => Kind::List(Some(count("start").unwrap_or(1).into())),
            "li" => Kind::Item,
            "table" => Kind::Table { columns: 0, head: 0 },
            "tr" => Kind::Row,
            "td" | "th" => {
                let span = |name| count(name).map_or(1, |own| (own as usize).clamp(1, MAX_COLUMNS));
                let (side, is_heading) = (self.side().unwrap_or(Side::Left), self.name == "th");
                Kind::Cell(Place {
                    column: 0,
                    columns: span("colspan"),
                    rows: span("rowspan"),
                    side,
                    is_heading,
                })
            }
            DEFINITION => Kind::Definition(self.attribute("title")?.into()),
            _ if self.is_block() => Kind::Panel(self.panel()?),
            _ => return None,
        })
    }

    /// What its attributes do to its text.
    pub(super) fn styles(&self) -> impl Iterator<Item = Kind> {
        let has = |property, words: &[&str]| {
            self.style(property).is_some_and(|own| words.iter().any(|word| own.contains(word)))
        };
        let ink = self.style("color").or_else(|| self.attribute("color")).and_then(Colour::named);
        [
            has("font-weight", &["bold", "600", "700", "800", "900"]).then_some(Kind::Strong),
            has("font-style", &["italic"]).then_some(Kind::Emphasis),
            has("text-decoration", &["underline"]).then_some(Kind::Underlined),
            has("text-decoration", &["line-through"]).then_some(Kind::Struck),
            ink.map(Kind::Coloured),
            self.ground()
                .filter(|_| !self.is_block() && !self.is_among("table tr"))
                .map(Kind::Marked),
        ]
        .into_iter()
        .flatten()
    }

    fn ground(&self) -> Option<Colour> {
        let given = self.style("background-color").or_else(|| self.style("background"));
        Colour::named(given.or_else(|| self.attribute("bgcolor"))?).filter(|own| own.0 != [255; 3])
    }

    fn panel(&self) -> Option<Colour> {
        let classes = self.attribute("class").unwrap_or_default();
        let alert = ALERTS.iter().find(|own| classes.split(' ').any(|class| class == own.0));
        let border = self.style("border").or_else(|| self.style("border-left"));
        let border = border.filter(|own| !["none", "0"].contains(own));
        let of_border =
            border.map(|own| own.rsplit(' ').next().and_then(Colour::named).unwrap_or(GREY));
        self.ground().or(alert.map(|own| Colour(own.1))).or(of_border)
    }
}

/// Only the web, mail, a place in the document, and a file that lies beside it.
pub(super) fn link(address: &str) -> Option<Kind> {
    if let Some(name) = address.strip_prefix('#') {
        return Some(Kind::Jump(percent_decode_str(name).decode_utf8_lossy().into()));
    }
    let is_safe = match address.split_once(':') {
        Some((scheme, _)) => ["http", "https", "ftp", "mailto"].contains(&&*scheme.to_lowercase()),
        None => !address.is_empty() && !address.starts_with(['/', '\\']),
    };
    (is_safe && address.len() < 2000 && !address.contains(char::is_control))
        .then(|| Kind::Link(address.into()))
}
