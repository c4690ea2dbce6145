//! A line of working as a student writes it: `x_{1,2} = 1 ± √2`, `x = 2 or x = 3`, `= 2x + 1`.

use std::ops::Range;

use algebra::{Equation, Expr};
use derivation::solving::Statement;
use derivation::{Error, Result, say};
use itertools::Itertools;
use teaching::checking::{Systems, Working};

use super::Reader;
use crate::lexer::Kind;

const ALTERNATIVES: [&str; 6] = [" or ", " nebo ", " and ", "∨", "\\lor", "\\vee"];
const MEMBERSHIP: [&str; 3] = ["∈", " in ", "\\in "];
const UNION: [&str; 4] = ["∪", " U ", " u ", "\\cup"];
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
    pub(crate) fn add_line(
        &self,
        working: &mut Working,
        range: &Range<usize>,
        may_compare: bool,
    ) -> Result<()> {
        let plain = replaced(self.text(range), &ARROWS, " ");
        let start = range.start + plain.len() - plain.trim_start().len();
        let is_comparison = |run: super::Run| {
            Ok(run.tokens.iter().any(|own| matches!(own.kind, Kind::Inequality(_))))
        };
        let line = start..range.start + without_counter(self.text(range)).len();
        let compares = MEMBERSHIP.iter().any(|own| without_counter(&plain).contains(own))
            || !line.is_empty()
                && self
                    .with_run(&line, is_comparison)
                    .unwrap_or(plain.contains(['<', '>', '≤', '≥']));
        if may_compare && compares {
            working.push(&self.inequality_line(range)?);
            return Ok(());
        }
        let (is_continued, mut runs) = self.working_line(range)?;
        if is_continued {
            let last = working.lines.last().and_then(|line| line.last()?.last());
            let last = last.ok_or_else(|| Error::syntax(say!("syntax.operand"), range.clone()))?;
            runs.iter_mut().take(1).for_each(|run| run.insert(0, last.clone()));
            working.is_one_expression = true;
        }
        working.lines.push(runs);
        Ok(())
    }

    /// The line's alternatives, each a run of formulas joined by `=`. The flag tells whether the line
    /// opens with `=`.
    fn working_line(&self, range: &Range<usize>) -> Result<(bool, Vec<Vec<Expr>>)> {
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
            let reader = self.on(&source);
            for run in reader.runs(&(end - line.len()..end))? {
                runs.extend(
                    Some(run).filter(|run| !runs.contains(run)).into_iter().collect::<Vec<_>>(),
                );
            }
        }
        Ok((continued.is_some(), runs))
    }

    /// A line of an inequality's working. It may give intervals, as in `x ∈ (-inf, 1) ∪ [2, 3]`.
    fn inequality_line(&self, range: &Range<usize>) -> Result<Statement> {
        let line = replaced(without_counter(self.text(range)), &ARROWS, " ");
        let end = range.start + line.len();
        let range = &(end - line.trim_start().len()..end);
        let Some((member, set)) = self.parts(range, &MEMBERSHIP).into_iter().collect_tuple() else {
            let equation = || self.single(range).map(|own| (&own.equation).into());
            return self.statement(std::slice::from_ref(range))?.map_or_else(equation, Ok);
        };
        let member = self.single(&member)?.equation.left;
        let piece = |own: Range<usize>| match self
            .text(&own)
            .strip_prefix('{')
            .and_then(|own| own.strip_suffix('}'))
        {
            Some(_) => {
                let points = self.formulas(&(own.start + 1..own.end - 1), 1..=usize::MAX)?;
                Ok(Statement::any(points.iter().map(|own| (&Equation::new(&member, own)).into())))
            }
            None => self
                .interval(&own)
                .map(|span| Statement::within(&member, &span))
                .map_err(|error| error.at(own)),
        };
        Ok(Statement::any(
            self.parts(&set, &UNION).into_iter().map(piece).collect::<Result<Vec<_>>>()?,
        ))
    }

    /// A line of a system's working: equations parted by `;`, and such lists by `or`.
    pub(crate) fn system_line(&self, range: &Range<usize>) -> Result<Systems> {
        if NO_SOLUTION.contains(&self.text(range).to_lowercase().as_str()) {
            return Ok(Vec::new());
        }
        let source = " ".repeat(range.start)
            + &replaced(&without_outer_brackets(self.text(range)), &[" and "], ";");
        let reader = self.on(&source);
        let system = |own: Range<usize>| {
            Ok(reader.items(&own, 1..=usize::MAX)?.into_iter().map(|own| own.equation).collect())
        };
        reader.parts(range, &ALTERNATIVES).into_iter().map(system).collect()
    }

    /// The range, cut at each of the marks and trimmed.
    fn parts(&self, range: &Range<usize>, marks: &[&str]) -> Vec<Range<usize>> {
        let (line, mut start) = (replaced(self.text(range), marks, "\0"), range.start);
        let part = |own: &str| {
            let (end, last) = (start + own.trim_end().len(), start + own.len());
            start = last + 1;
            end - own.trim().len()..end
        };
        line.split('\0').map(part).collect()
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
