//! The little HTML that people put in Markdown. What is not a known tag stays text.

use crate::content::Kind;

/// Tags that only arrange their text.
const IGNORED: &str = "a big blockquote center code details div font hr ins kbd mark ol pre small span summary table tbody td th thead u ul";
const LINE_ENDS: &str = "h1 h2 h3 h4 h5 h6 li p tr";
const ENTITIES: [(&str, &str); 5] =
    [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&nbsp;", "\u{a0}"), ("&amp;", "&")];

pub(super) enum Piece {
    Text(String),
    Image(String),
    Break,
    Open(Kind, String),
    Close(String),
}

impl Piece {
    pub(super) fn image(self) -> Option<String> {
        if let Self::Image(address) = self { Some(address) } else { None }
    }
}

pub(super) fn pieces(mut html: &str) -> Vec<Piece> {
    let text = |text: &str| {
        Piece::Text(
            ENTITIES.iter().fold(text.into(), |text: String, (name, own)| text.replace(name, own)),
        )
    };
    let mut pieces = Vec::new();
    while let Some((before, rest)) = html.split_once('<') {
        pieces.push(text(before));
        let known = match rest.strip_prefix("!--") {
            Some(comment) => comment.split_once("-->").map(|(_, after)| (None, after)),
            None => rest.split_once('>').and_then(|(inside, after)| Some((tag(inside)?, after))),
        };
        let (piece, after) = known.unwrap_or((Some(text("<")), rest));
        pieces.extend(piece);
        html = after;
    }
    pieces.push(text(html));
    pieces
}

/// What a known tag does, if anything.
fn tag(inside: &str) -> Option<Option<Piece>> {
    let is_closing = inside.starts_with('/');
    let name = inside.trim_start_matches('/').split([' ', '\n', '/']).next()?.to_ascii_lowercase();
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    let kind = match name.as_str() {
        "br" => return Some(Some(Piece::Break)),
        "img" => return Some(source(inside).map(Piece::Image)),
        "b" | "strong" => Kind::Strong,
        "i" | "em" => Kind::Emphasis,
        "s" | "del" => Kind::Struck,
        "sub" => Kind::Subscript,
        "sup" => Kind::Superscript,
        _ if is_among(LINE_ENDS) => return Some(is_closing.then_some(Piece::Break)),
        "td" | "th" => return Some(Some(Piece::Text(" ".into()))),
        _ => return is_among(IGNORED).then_some(None),
    };
    Some(Some(if is_closing { Piece::Close(name) } else { Piece::Open(kind, name) }))
}

fn source(tag: &str) -> Option<String> {
    let value = tag.split_once("src")?.1.trim_start().strip_prefix('=')?.trim_start();
    let address = match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..].split(quote).next(),
        _ => value.split_whitespace().next(),
    };
    address.map(String::from)
}
