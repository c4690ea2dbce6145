//! The checker's chart as a table, with a column for each patch.

use algebra::set::Numbers;
use algebra::{Condition, Expr, Symbol, Value};
use itertools::Itertools;

use super::chart::gaps;
use super::patch::Patch;
use super::{Goal, Notation};
use crate::check::Rejected;
use crate::{Cell, Charted, Draft, Span, Table, say};

pub struct SignTable {
    /// The ranges of the parameter in which it holds; the whole line if there is none.
    pub ranges: Vec<Span>,
    /// It covers one period, if the signs repeat.
    pub period: Option<Value>,
    pub table: Table,
}

/// A patch, and the sign of each row on it.
#[derive(PartialEq)]
struct Column {
    span: Span,
    signs: Vec<Charted>,
}

impl Draft {
    /// The signs of the rows where a goal's guards hold. The last row is the one that counts. With a
    /// parameter there is a table for each order in which the zeros can stand.
    pub fn sign_tables(
        &self,
        goal: Goal,
        rows: &[Expr],
        shows_samples: bool,
        notation: &Notation,
    ) -> Result<Vec<SignTable>, Rejected> {
        let (tree, context) = (&self.solving.tree, &self.solving.tree.node(goal)?.context);
        let (x, guards, numbers) = (context.unknown(), context.conditions(), &tree.numbers);
        let formulas = [&gaps(&guards), rows].concat();
        let letters = formulas.iter().flat_map(Expr::letters);
        let table = |own: &[Column]| table(x, rows, own, notation, numbers);
        let Some(parameter) = letters.into_iter().find(|own| *own != x && !own.is_constant())
        else {
            let (patches, period) = tree
                .lemmas
                .repeating(std::slice::from_ref(&guards), rows, x)
                .ok_or(Rejected::Unproved)?;
            let columns = columns(&patches, &guards, rows, numbers).ok_or(Rejected::Unproved)?;
            let mut table = table(&columns);
            if shows_samples {
                let samples = columns
                    .iter()
                    .map(|own| sample(&own.span, numbers).map_or(Cell::Empty, Cell::Heading));
                table.rows.insert(
                    1,
                    [Cell::Words(say!("signs.sample"))].into_iter().chain(samples).collect(),
                );
                table.rules.iter_mut().skip(1).for_each(|row| *row += 1);
            }
            return Ok(vec![SignTable { ranges: vec![Span::real_line()], period, table }]);
        };
        let sections = tree.lemmas.sections(formulas, &[], x).ok_or(Rejected::Unproved)?;
        let mut found: Vec<(Vec<Span>, Vec<Column>)> = Vec::new();
        for range in tree
            .ranges_between(sections.edges.clone(), parameter)?
            .iter()
            .filter(|own| !own.span.is_point())
        {
            let patches = sections.over(range, numbers).ok_or(Rejected::Unproved)?;
            let patches = patches.into_iter().map(|own| own.0).collect_vec();
            let columns = columns(&patches, &guards, rows, numbers).ok_or(Rejected::Unproved)?;
            match found.iter_mut().find(|own| own.1 == columns) {
                Some(same) => same.0.push(range.span.clone()),
                None => found.push((vec![range.span.clone()], columns)),
            }
        }
        found.retain(|own| !own.1.is_empty());
        Ok(found
            .into_iter()
            .map(|(ranges, own)| SignTable { ranges, period: None, table: table(&own) })
            .collect())
    }

    /// The signs along the whole line of formulas in one letter, each under its heading.
    pub fn signs_along(
        &self,
        x: Symbol,
        rows: &[(Expr, Expr)],
        notation: &Notation,
    ) -> Result<Table, Rejected> {
        let (tree, (headings, formulas)) =
            (&self.solving.tree, rows.iter().cloned().unzip::<_, _, Vec<_>, Vec<_>>());
        let patches = tree.ranges_between(formulas.clone(), x)?;
        let columns = columns(&patches, &[], &formulas, &tree.numbers).ok_or(Rejected::Unproved)?;
        Ok(Table { rules: vec![1], ..table(x, &headings, &columns, notation, &tree.numbers) })
    }
}

/// A point that the guards leave out is shown only as a hole or a pole of the last row.
fn columns(
    patches: &[Patch],
    guards: &[Condition],
    rows: &[Expr],
    numbers: &Numbers,
) -> Option<Vec<Column>> {
    let are_kept: Vec<bool> =
        patches.iter().map(|own| own.meets(guards, numbers)).collect::<Option<_>>()?;
    let mut columns = Vec::new();
    for (at, patch) in patches.iter().enumerate() {
        let beside = [at.wrapping_sub(1), at + 1]
            .iter()
            .filter(|k| are_kept.get(**k) == Some(&true))
            .count();
        if !are_kept[at] && (!patch.span.is_point() || beside == 0) {
            continue;
        }
        let mut signs: Vec<_> =
            rows.iter().map(|own| patch.sign(own, numbers).map(Charted)).collect::<Option<_>>()?;
        if are_kept[at] || beside == 2 || signs.last()?.0.is_none() {
            signs.last_mut().into_iter().filter(|_| !are_kept[at]).for_each(|own| own.0 = None);
            columns.push(Column { span: patch.span.clone(), signs });
        }
    }
    Some(columns)
}

fn table(
    x: Symbol,
    rows: &[Expr],
    columns: &[Column],
    notation: &Notation,
    numbers: &Numbers,
) -> Table {
    let heads = columns.iter().map(|own| match notation.span(&own.span, numbers) {
        point if own.span.is_point() => Cell::Heading(point.low.at),
        span => Cell::Span(span),
    });
    let mut table = Table::grid([Cell::heading(x)].into_iter().chain(heads));
    for (position, row) in rows.iter().enumerate() {
        if position > 0 && position + 1 == rows.len() {
            table.rule();
        }
        table.row(
            [Cell::heading(row)]
                .into_iter()
                .chain(columns.iter().map(|own| Cell::Charted(own.signs[position]))),
        );
    }
    table
}

/// A plain number inside; between angles, a plain angle.
fn sample(span: &Span, numbers: &Numbers) -> Option<Expr> {
    if span.is_point()
        || !span.is_bounded()
        || !span.ends().iter().any(|end| end.at.contains(Symbol::PI))
    {
        return numbers.inside(span);
    }
    let turns =
        numbers.inside(&Span::open(&span.low.at / Symbol::PI, &span.high.at / Symbol::PI))?;
    Some((turns * Symbol::PI).value().ok()?.to_expr())
}
