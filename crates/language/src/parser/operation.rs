//! The lines of `%%steps`: `subtract 2x`, `| :3`, `(2) multiply 5`, `(1) - 2(2)`.

use std::ops::Range;

use algebra::{Expr, Node, Symbol};
use derivation::{Error, Label, Result, say};
use itertools::Itertools;
use solver::by_hand::Operation;

use super::Reader;
use crate::suggestion::closest;

const WORDS: [&str; 16] = [
    "add",
    "subtract",
    "multiply",
    "divide",
    "square",
    "power",
    "apply",
    "let",
    "back",
    "isolate",
    "substitute",
    "expand",
    "factor",
    "simplify",
    "swap",
    "finish",
];
const MAX_POWER: u32 = 24;

/// The number in brackets that opens a text, and the bytes that it takes.
fn label(text: &str) -> Option<(Label, usize)> {
    let (digits, _) = text.strip_prefix('(')?.split_once(')')?;
    Some((Label(digits.parse().ok()?), digits.len() + 2))
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len())]
}

/// The sign of an operation as a margin has it, and the bytes up to its operand.
fn in_margin(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix(['|', '/'])?.trim_start();
    let sign = rest.chars().next().filter(|own| "+-−–*·×⋅:/÷^".contains(*own))?;
    // `|-x| = 2` is a line, not an operation.
    let is_line = text.starts_with('|')
        && (text.matches('|').count().is_multiple_of(2) || text.contains(['=', '<', '>']));
    (!is_line).then(|| (sign, text.len() - rest.len() + sign.len_utf8()))
}

impl Reader<'_> {
    /// The range without its first bytes and the spaces after them.
    fn past(&self, range: &Range<usize>, bytes: usize) -> Range<usize> {
        range.end - self.text(&(range.start + bytes..range.end)).trim_start().len()..range.end
    }

    fn operand(&self, range: &Range<usize>, whole: &Range<usize>) -> Result<Expr> {
        let is_by = self.text(range).starts_with("by ");
        let range = self.past(range, if is_by { 3 } else { 0 });
        self.with_run(if range.is_empty() { whole } else { &range }, |run| match range.is_empty() {
            true => Err(Error::syntax(say!("syntax.operand"), whole.clone())),
            false => self.formula(run, 0),
        })
    }

    /// The operation that a line names, with the equation that it acts on; nothing if it is a formula.
    pub(crate) fn operation(
        &self,
        whole: &Range<usize>,
        is_system: bool,
    ) -> Result<Option<(Operation, Option<Label>)>> {
        if let Some(terms) = is_system.then(|| self.combination(whole)).flatten() {
            return Ok(Some((Operation::Combine(terms), None)));
        }
        let named = label(self.text(whole));
        let range = named.map_or(whole.clone(), |own| self.past(whole, own.1));
        let text = self.text(&range);
        let operation = match (in_margin(text), first_word(text)) {
            (Some((sign, length)), _) => self.by_sign(sign, &self.past(&range, length), whole)?,
            (_, word) if WORDS.contains(&word) => {
                self.by_word(word, &self.past(&range, word.len()), whole)?
            }
            (_, word) => {
                let is_alone =
                    word.len() > 3 && !text[word.len()..].starts_with(|c: char| !c.is_whitespace());
                let meant = closest(&word.to_lowercase(), WORDS)
                    .filter(|_| is_alone && crate::lexer::keywords().all(|own| own != word));
                return match meant {
                    Some(meant) => Err(Error::syntax(
                        say!("hand.unknown-word", word),
                        range.start..range.start + word.len(),
                    )
                    .hint(say!("hint.did-you-mean", word = meant))),
                    None => Ok(None),
                };
            }
        };
        Ok(Some((operation, named.map(|own| own.0))))
    }

    fn by_sign(&self, sign: char, rest: &Range<usize>, whole: &Range<usize>) -> Result<Operation> {
        Ok(match sign {
            '+' => Operation::Add(self.operand(rest, whole)?),
            '-' | '−' | '–' => {
                // The minus belongs to the first term only, as in `| -2x + 3`.
                let all = self.operand(
                    &(whole.start + self.text(whole).find(sign).unwrap_or(0)..whole.end),
                    whole,
                )?;
                if let (true, size) = all.split_sign() {
                    Operation::Subtract(size.clone())
                } else {
                    Operation::Add(all)
                }
            }
            ':' | '/' | '÷' => Operation::Divide(self.operand(rest, whole)?),
            '^' => self.by_word("power", rest, whole)?,
            _ => Operation::Multiply(self.operand(rest, whole)?),
        })
    }

    fn by_word(&self, word: &str, rest: &Range<usize>, whole: &Range<usize>) -> Result<Operation> {
        let misused = |example: &str| Error::syntax(say!("hand.misused", example), whole.clone());
        let letter =
            |formula: &Expr| if let Node::Letter(own) = formula.node() { Some(*own) } else { None };
        let plain = match word {
            "add" => return self.operand(rest, whole).map(Operation::Add),
            "subtract" => return self.operand(rest, whole).map(Operation::Subtract),
            "multiply" => return self.operand(rest, whole).map(Operation::Multiply),
            "divide" => return self.operand(rest, whole).map(Operation::Divide),
            "power" => {
                let power =
                    self.text(rest).parse().ok().filter(|own| (2..=MAX_POWER).contains(own));
                return power.map(Operation::Power).ok_or_else(|| misused("power 3"));
            }
            "apply" => {
                return self
                    .function_applied(rest)
                    .ok_or_else(|| misused("apply ln").hint(say!("hand.functions")));
            }
            "let" => {
                let item = self
                    .single(rest)
                    .ok()
                    .filter(|own| own.is_equation)
                    .ok_or_else(|| misused("let t = x^2"))?;
                let name = letter(&item.equation.left).ok_or_else(|| misused("let t = x^2"))?;
                return Ok(Operation::Let(name, item.equation.right));
            }
            "isolate" => {
                return letter(&self.operand(rest, whole)?)
                    .map(Operation::Isolate)
                    .ok_or_else(|| misused("isolate x"));
            }
            "substitute" => {
                let parts = self
                    .text(rest)
                    .split_whitespace()
                    .collect_tuple()
                    .filter(|(_, word, _)| ["into", "in"].contains(word));
                let labels = parts.and_then(|(from, _, into)| label(from).zip(label(into)));
                let (from, into) = labels.ok_or_else(|| misused("substitute (3) into (1)"))?;
                return Ok(Operation::Substitute { from: from.0, into: into.0 });
            }
            "square" => Operation::Power(2),
            "back" => Operation::Back,
            "expand" => Operation::Expand,
            "factor" => Operation::Factor,
            "simplify" => Operation::Simplify,
            "swap" => Operation::Swap,
            _ => Operation::Finish,
        };
        if rest.is_empty() { Ok(plain) } else { Err(misused(word)) }
    }

    fn function_applied(&self, range: &Range<usize>) -> Option<Operation> {
        let base = |from: usize, to: usize| {
            let base = self.operand(&(from..to), range).ok()?;
            base.value()
                .ok()
                .filter(|own| {
                    own.is_constant() && !own.is_one() && own.sign().is_ok_and(|own| own.is_gt())
                })
                .map(|_| base)
        };
        Some(match self.text(range) {
            "ln" => Operation::Logarithm(Symbol::E.into()),
            "log" => Operation::Logarithm(self.log_base.clone()),
            "exp" => Operation::Exponential(Symbol::E.into()),
            text if text.starts_with("log_") => {
                Operation::Logarithm(base(range.start + 4, range.end)?)
            }
            text if text.ends_with("^x") => {
                Operation::Exponential(base(range.start, range.end - 2)?)
            }
            _ => return None,
        })
    }

    /// Terms that each end in the number of an equation.
    fn combination(&self, whole: &Range<usize>) -> Option<Vec<(Expr, Label)>> {
        let (text, mut terms, mut start) = (self.text(whole), Vec::new(), 0);
        if text.contains(['=', '<', '>', '|'])
            || WORDS.contains(&first_word(text))
            || !text.ends_with(')')
        {
            return None;
        }
        for (at, _) in text.match_indices('(') {
            let Some((own, length)) = label(&text[at..]).filter(|_| at >= start) else { continue };
            if text[at + length..].trim_start().starts_with(|c: char| !"+-−–".contains(c)) {
                continue;
            }
            let factor = text[start..at].trim_end().trim_end_matches(['*', '·', '⋅']);
            terms.push((whole.start + start..whole.start + start + factor.len(), own));
            start = at + length;
        }
        let factor = |(range, own): (Range<usize>, Label)| match self.text(&range).trim() {
            "" | "+" => Some((1.into(), own)),
            "-" | "−" | "–" => Some(((-1).into(), own)),
            _ => self
                .operand(&range, whole)
                .ok()
                .filter(|own| {
                    !matches!(own.node(), Node::Sum(_))
                        || self.text(&range).trim_end().ends_with(')')
                })
                .map(|factor| (factor, own)),
        };
        terms
            .into_iter()
            .map(factor)
            .collect::<Option<Vec<_>>>()
            .filter(|own| start == text.len() && !own.is_empty())
    }
}
