//! Pasted LaTeX.

use algebra::Relation;
use derivation::{Error, Result, say};

use super::token::Kind;
use super::{Lexer, word};

/// Commands that change only the look.
const IGNORED: [&str; 19] = [
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "Bigl",
    "biggl",
    "Biggl",
    "bigr",
    "Bigr",
    "biggr",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "limits",
    "nolimits",
    "boxed",
];
/// Commands whose argument is a plain word.
const UPRIGHT: [&str; 5] = ["operatorname", "mathrm", "mathop", "mathit", "text"];

impl Lexer<'_> {
    pub(super) fn latex(&mut self) -> Result<()> {
        let start = self.position;
        self.position += 1;
        let name = self.take(|c| c.is_ascii_alphabetic());
        let kind = match name {
            "" if self.skip("{") => Kind::Open('('),
            "" if self.skip("}") => Kind::Close(')'),
            "" if [",", ";", ":", "!", " ", "(", ")", "[", "]"]
                .iter()
                .any(|mark| self.skip(mark)) =>
            {
                return Ok(());
            }
            "left" if self.skip("|") => Kind::Open('|'),
            "right" if self.skip("|") => Kind::Close('|'),
            "left" | "right" => return Ok(()),
            _ if IGNORED.contains(&name) => return Ok(()),
            _ if UPRIGHT.contains(&name) => return self.upright(start),
            "frac" | "dfrac" | "tfrac" => return self.fraction(start),
            "sqrt" => Kind::LatexRoot,
            "sum" => Kind::LatexSum,
            "cdot" | "times" => Kind::Times,
            "div" | "colon" => Kind::DividedBy,
            "overline" => Kind::Overline,
            "begin" if self.rest().starts_with("{cases}") => {
                return Err(Error::syntax(say!("syntax.piecewise"), start..self.position + 7));
            }
            "infty" => Kind::Infinity,
            "circ" | "degree" => Kind::Degree,
            "lvert" => Kind::Open('|'),
            "rvert" => Kind::Close('|'),
            "vert" => Kind::Bar,
            "langle" => Kind::Open('['),
            "rangle" => Kind::Close(']'),
            "le" | "leq" | "leqslant" => Kind::Inequality(Relation::AtMost),
            "ge" | "geq" | "geqslant" => Kind::Inequality(Relation::AtLeast),
            "ne" | "neq" => Kind::Inequality(Relation::NotEqual),
            "land" | "wedge" => Kind::And,
            "lor" | "vee" => Kind::Or,
            "approx" => Kind::Inequality(Relation::Approximate),
            "lt" => Kind::Inequality(Relation::Less),
            "gt" => Kind::Inequality(Relation::Greater),
            "binom" | "dbinom" | "tbinom" => Kind::LatexBinomial,
            _ => word::named(name.strip_prefix("var").unwrap_or(name)).ok_or_else(|| {
                Error::syntax(
                    say!("syntax.latex", command = format!("\\{name}")),
                    start..self.position,
                )
            })?,
        };
        self.finish_word(kind, start, true)
    }

    /// `\frac12` takes a digit for each of its arguments.
    fn fraction(&mut self, start: usize) -> Result<()> {
        self.push(Kind::LatexFraction, start);
        for _ in 0..2 {
            self.take(char::is_whitespace);
            let Some(digit) =
                self.rest().get(..1).filter(|next| next.starts_with(|c: char| c.is_ascii_digit()))
            else {
                break;
            };
            self.position += 1;
            for kind in [Kind::Open('{'), Kind::Number(digit.into()), Kind::Close('}')] {
                self.push(kind, self.position - 1);
            }
        }
        Ok(())
    }

    /// `\operatorname{tg}` and `\mathop{\mathrm{tg}}` are `tg`.
    fn upright(&mut self, start: usize) -> Result<()> {
        let mut depth = 0;
        while self.skip("{") || self.skip("\\mathrm{") {
            depth += 1;
        }
        let inside = self.take(|c| c.is_ascii_alphabetic() || c == ' ').replace(' ', "");
        let is_closed = depth > 0 && (0..depth).all(|_| self.skip("}"));
        let letter = inside
            .chars()
            .next()
            .filter(|_| inside.len() == 1)
            .map(|c| Kind::Letter(algebra::Symbol::new(c), true));
        let kind = word::named(&inside).or(letter).filter(|_| is_closed);
        let command = &self.source[start..self.position];
        let kind =
            kind.ok_or_else(|| Error::syntax(say!("syntax.latex", command), start..self.position))?;
        self.finish_word(kind, start, true)
    }
}
