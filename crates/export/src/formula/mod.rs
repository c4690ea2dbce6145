//! Users' LaTeX formulas. Macros are expanded and MathJax's liberties are undone on tokens; then
//! `pulldown-latex` parses what is left. So no command passes that the parser does not know.

mod macros;
mod standard;
mod tokens;
mod typst;
mod width;

pub(crate) use self::macros::Macros;
use self::tokens::Token;

pub(crate) struct Formula {
    /// The pieces between which a line may break.
    pub(crate) typst: Vec<String>,
    pub(crate) latex: String,
    pub(crate) tag: Option<String>,
    pub(crate) is_display: bool,
    /// In digits, at most; nothing if that is not known.
    pub(crate) width: Option<usize>,
}

impl Macros {
    /// Nothing, if the formula only defines macros. The error says what stood in the way.
    pub(crate) fn convert(
        &mut self,
        source: &str,
        is_display: bool,
    ) -> Result<Option<Formula>, String> {
        let expanded = self.expand(tokens::read(source)?)?;
        let (tokens, tag) = standard::form(expanded, is_display)?;
        if tokens.iter().all(Token::is_space) {
            return Ok(None);
        }
        // The parser is not ours, and one odd formula must not end the export.
        let typst = std::panic::catch_unwind(|| typst::write(&tokens))
            .unwrap_or_else(|_| Err(source.into()))?;
        Ok(Some(Formula {
            typst,
            latex: tokens::latex(&tokens),
            tag,
            is_display,
            width: width::of(&tokens),
        }))
    }
}
