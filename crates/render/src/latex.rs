//! LaTeX for the body of a document. It needs amsmath, and graphicx for figures and wide formulas.

use derivation::{Derivation, Language, say};

use crate::FigureFiles;
use crate::catalogue::{Inline, inlines};
use crate::layout::{self, Block, Display};
use crate::math::{Displayed, Markup, Notation, Piece};

/// The characters outside Latin alphabets that pdfLaTeX must get as formulas.
const SYMBOLS: &str = r"−- ×\times ·\cdot ⋅\cdot ±\pm ∓\mp ≈\approx ≠\neq ≤\leq ≥\geq ∞\infty √\surd ∛\sqrt[3]{} ∜\sqrt[4]{} ′{}' ″{}'' °{}^\circ
    →\to ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow ∈\in ∉\notin ⊂\subset ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists
    ∑\sum ∏\prod ∫\int ∂\partial ≡\equiv ÷\div ⟨\langle ⟩\rangle ⁻{}^- ⁺{}^+ ⁿ{}^n ₙ{}_n ϕ\phi ϵ\epsilon φ\varphi ε\varepsilon";

/// In digits. A formula estimated to be wider is measured, and shrunk if it must be.
pub const SURELY_FITS: f32 = 78.0;

pub(crate) fn notation(language: Language) -> Notation {
    Notation { markup: Markup::Latex, language, has_colour: false, is_on_slide: false }
}

/// A formula on one line, without delimiters.
pub fn formula(formula: &algebra::Expr, language: Language) -> String {
    notation(language).of(formula).text
}

pub fn document(derivation: &Derivation, files: FigureFiles) -> String {
    let blocks = layout::blocks(derivation);
    blocks
        .iter()
        .map(|each| block(each, derivation.language, files))
        .collect::<String>()
        .trim_start()
        .into()
}

/// The displays without their delimiters.
pub(crate) fn displays(content: &Display, notation: Notation) -> Vec<String> {
    displays_by(content, notation, |piece| piece.text)
}

fn displays_by(
    content: &Display,
    notation: Notation,
    set: impl Fn(Piece) -> String,
) -> Vec<String> {
    let source = |displayed| match displayed {
        Displayed::Formula(piece, Some(label)) => format!("{} \\tag{{{}}}", set(piece), label.0),
        Displayed::Formula(piece, None) => set(piece),
        Displayed::Table(text) => text,
    };
    notation.display(content).into_iter().map(source).collect()
}

/// A box of text, made smaller if it is wider than this part of the line.
pub fn shrunk(text: &str, part: f32) -> String {
    let room = if part < 1.0 { format!("{part}\\linewidth") } else { "\\linewidth".into() };
    format!("\\resizebox{{\\ifdim\\width>{room}{room}\\else\\width\\fi}}{{!}}{{{text}}}")
}

/// The same for a formula.
pub fn fitted(formula: &str, part: f32) -> String {
    shrunk(&format!("$\\displaystyle {formula}$"), part)
}

fn on_paper(piece: Piece) -> String {
    if piece.width <= SURELY_FITS { piece.text } else { fitted(&piece.text, 1.0) }
}

fn block(content: &Block, language: Language, files: FigureFiles) -> String {
    let paragraph = |text: String| format!("\n\\noindent {text}\n");
    let prose = |pieces: &[Inline]| prose(pieces, language);
    match content {
        Block::Title(text) => {
            format!("\n\\medskip{}", paragraph(format!("\\textbf{{{}}}", prose(text))))
        }
        Block::Paragraph(None, text) => paragraph(prose(text)),
        Block::Paragraph(Some(heading), text) => {
            paragraph(format!("\\textbf{{{}}} {}", escaped(heading), prose(text)))
        }
        Block::Item(text) => paragraph(format!("-- {}", prose(text))),
        Block::Display(content) => displays_by(content, notation(language), on_paper)
            .iter()
            .map(|formula| format!("\\[ {formula} \\]\n"))
            .collect(),
        Block::Figure(figure) => match files(figure) {
            Some(file) => format!(
                "\\begin{{center}}\\includegraphics[width=0.75\\linewidth]{{{file}}}\\end{{center}}\n"
            ),
            None => paragraph(prose(&inlines(
                &say!("figure.absent", caption = figure.caption.clone()),
                language,
            ))),
        },
        Block::Answer(blocks) => blocks.iter().map(|each| block(each, language, files)).collect(),
        Block::Folded(_) => String::new(),
        Block::Footer(text) => paragraph(format!("\\emph{{{}}}", prose(text))),
    }
}

fn prose(pieces: &[Inline], language: Language) -> String {
    let piece = |piece: &Inline| match piece {
        Inline::Words(words) => escaped(words),
        Inline::Code(code) | Inline::File(code) => format!("\\texttt{{{}}}", escaped(code)),
        math => match (notation(language).inline(math), math) {
            (set, _) if set.width <= SURELY_FITS => format!("${}$", set.text),
            (_, Inline::Chain(chain)) => {
                let lines = notation(language).broken(chain).into_iter();
                lines.map(|own| format!("\\[ {} \\]", on_paper(own))).collect()
            }
            (set, _) => fitted(&set.text, 1.0),
        },
    };
    pieces.iter().map(piece).collect()
}

/// The formula that stands for a mathematical character.
pub fn symbol(character: char) -> Option<String> {
    let script = |shapes: &str, mark| {
        Some(format!("{{}}{mark}{}", shapes.chars().position(|shape| shape == character)?))
    };
    let listed = SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(character));
    let greek =
        || Some(format!("\\{}", algebra::Symbol::greek().find(|letter| letter.1 == character)?.0));
    listed
        .map(String::from)
        .or_else(greek)
        .or_else(|| script("⁰¹²³⁴⁵⁶⁷⁸⁹", '^'))
        .or_else(|| script("₀₁₂₃₄₅₆₇₈₉", '_'))
}

/// Whether pdfLaTeX can set it with its standard fonts.
pub fn can_set(character: char) -> bool {
    const LATIN: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĎďĚěĞğİıĹĺĽľŁłŃńŇňŐőŒœŔŕŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž";
    character.is_ascii()
        || LATIN.contains(character)
        || "–—‘’“”„‚…§©€£\u{a0}".contains(character)
        || symbol(character).is_some()
}

/// Text that stays text. A character that cannot be set is given by its number.
pub fn escaped(words: &str) -> String {
    let (mut text, mut previous) = (String::new(), ' ');
    for c in words.chars() {
        // Some pairs would merge into a dash, a quotation mark or an inverted sign.
        if (c == previous && "-',".contains(c)) || (c == '`' && "!?`".contains(previous)) {
            text += "{}";
        }
        match c {
            '\\' => text += "\\textbackslash{}",
            '^' | '~' | '`' => text += &format!("\\{c}{{}}"),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => text += &format!("\\{c}"),
            '<' | '>' | '|' => text += &format!("${c}$"),
            '[' | ']' | '*' => text += &format!("{{{c}}}"),
            '"' => text += "\\texttt{\"}",
            '„' => text += ",\\kern-.1em,",
            '‚' => text += ",",
            '\u{a0}' => text += "~",
            '\u{200b}' => text += "\\allowbreak{}",
            _ if c.is_control() => text += " ",
            _ if c.is_ascii() => text.push(c),
            _ if let Some(formula) = symbol(c) => text += &format!("${formula}$"),
            _ if can_set(c) => text.push(c),
            _ => text += &format!("{{[}}U+{:04X}{{]}}", u32::from(c)),
        }
        previous = c;
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(
            super::escaped(r"\input{a}%_ --√"),
            r"\textbackslash{}input\{a\}\%\_ -{}-$\surd$"
        );
    }
}
