//! A line of working as a student writes it: `x_{1,2} = 1 ± √2`, `x = 2 or x = 3`, `= 2x + 1`.

use std::ops::Range;

use algebra::Expr;
use derivation::{Error, Result, say};

use super::Reader;
use crate::lexer::Kind;

const ALTERNATIVES: [&str; 6] = [" or ", " nebo ", " and ", "∨", "\\lor", "\\vee"];
const EQUALS: [&str; 2] = ["≈", "\\approx"];
const ARROWS: [&str; 8] = ["<=>", "=>", "⇔", "⇒", "⟺", "⟹", "\\iff", "\\implies"];
const BOTH_SIGNS: [&str; 4] = ["±", "\\pm", "+/-", "+-"];
const BOTH_INDICES: [&str; 3] = ["_{1,2}", "_1,2", "₁,₂"];
const EVERY_NUMBER: [&str; 9] = [
    "all",
    "all x",
    "every x",
    "every number",
    "all real numbers",
    "všechna x",
    "každé x",
    "ℝ",
    "\\mathbb{r}",
];
const NO_SOLUTION: [&str; 10] = [
    "none",
    "žádné",
    "žádné řešení",
    "no solution",
    "no solutions",
    "no real solution",
    "nemá řešení",
    "∅",
    "{}",
    "\\emptyset",
];

/// Each of the marks replaced, with every byte left in its place.
fn replaced(line: &str, marks: &[&str], by: &str) -> String {
    marks
        .iter()
        .fold(line.into(), |line: String, mark| line.replace(mark, &format!("{by:0$}", mark.len())))
}

/// The line without a closing `, k ∈ ℤ`.
fn without_counter(line: &str) -> &str {
    let is_counter = |rest: &str| {
        let rest: String = rest.split_whitespace().collect();
        ["∈Z", "∈ℤ", "inZ", "\\inZ", "\\in\\mathbb{Z}"]
            .iter()
            .any(|end| rest.strip_suffix(end).is_some_and(|letter| letter.len() == 1))
    };
    line.rsplit_once([',', ';']).filter(|parts| is_counter(parts.1)).map_or(line, |parts| parts.0)
}

/// The line with spaces for the round brackets around whole equations, as in `(x = 1) or (x = 2)`.
fn without_outer_brackets(line: &str) -> String {
    let (mut text, mut open) = (line.to_owned(), Vec::new());
    for (position, mark) in line.char_indices() {
        match mark {
            '(' => open.push(position),
            ')' if let Some(start) =
                open.pop().filter(|start| line[*start..position].contains('=')) =>
            {
                text.replace_range(start..=start, " ");
                text.replace_range(position..=position, " ");
            }
            _ => {}
        }
    }
    text
}

impl Reader<'_> {
    /// The line's alternatives, each a run of formulas joined by `=`. The flag tells whether the line
    /// opens with `=`.
    pub(crate) fn working_line(&self, range: &Range<usize>) -> Result<(bool, Vec<Vec<Expr>>)> {
        let line = without_counter(self.text(range));
        if NO_SOLUTION.contains(&line.to_lowercase().as_str()) {
            return Ok((false, Vec::new()));
        }
        if EVERY_NUMBER.contains(&line.to_lowercase().as_str()) {
            return Ok((false, vec![Vec::new()]));
        }
        let marks: [(&[&str], &str); 4] =
            [(&ARROWS, " "), (&ALTERNATIVES, ";"), (&EQUALS, "="), (&BOTH_INDICES, " ")];
        let line =
            marks.iter().fold(line.into(), |line: String, (marks, by)| replaced(&line, marks, by));
        let line = without_outer_brackets(&line);
        let continued = line.trim_start().strip_prefix('=');
        let line = continued.unwrap_or(&line);
        let end = range.start + without_counter(self.text(range)).len();
        let mut runs = Vec::new();
        // `+-` is a plus and a minus unless it opens a side.
        let signs =
            if line.replace(' ', "").contains("=+-") { &BOTH_SIGNS[..] } else { &BOTH_SIGNS[..3] };
        let mut variants = vec![replaced(line, signs, "+"), replaced(line, signs, "-")];
        variants.dedup();
        for variant in variants {
            let source = " ".repeat(end - line.len()) + &variant;
            let reader = Reader {
                source: &source,
                bound: self.bound.clone(),
                ..Reader::new("", self.definitions, self.log_base)
            };
            for run in reader.runs(&(end - line.len()..end))? {
                runs.extend(
                    Some(run).filter(|run| !runs.contains(run)).into_iter().collect::<Vec<_>>(),
                );
            }
        }
        Ok((continued.is_some(), runs))
    }

    fn runs(&self, range: &Range<usize>) -> Result<Vec<Vec<Expr>>> {
        self.with_run(range, |whole| {
            let members = |run: super::Run| {
                if let Some(equation) = self.named_equation(&run)? {
                    return Ok(vec![equation.left, equation.right]);
                }
                if let Some(position) =
                    run.outermost(|kind| matches!(kind, Kind::Inequality(_))).first()
                {
                    return Err(Error::unsupported(say!("syntax.inequality"))
                        .hint(say!("hint.try", command = "%solve"))
                        .at(run.tokens[*position].place.clone()));
                }
                let signs = run.outermost(|kind| *kind == Kind::Equals);
                run.cut_at(&signs).into_iter().map(|side| self.formula(side, 0)).collect()
            };
            self.split(&whole, 1..=usize::MAX)?.into_iter().map(members).collect()
        })
    }
}
