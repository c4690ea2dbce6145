//! How one matrix has come from another: by which row operations, or by what mistake.

use algebra::{Expr, Matrix, Value};
use derivation::{
    Argument, Claim, Frame, Label, Phrase, Result, RowChange, RowOperation, Rows, matrix_of, say,
};
use itertools::Itertools;

use super::elimination::{multipliers, operate};
use super::page::{plain, shape};

/// Operations are sought among no more rows.
const MAX_SEARCHED: usize = 8;
/// Someone may well have meant to add several rows to one, with multipliers up to this.
const MAX_PLAIN: i64 = 3;

type Row = Vec<Value>;
/// The multiples of rows that replace the first of them.
type Terms = Vec<(Value, usize)>;

pub enum Comparison {
    Follows {
        operations: Option<Vec<RowOperation>>,
        how: Phrase,
    },
    /// With the claim that the row is as it is said to be.
    Wrong {
        why: Phrase,
        correction: Option<Box<Claim>>,
    },
}

/// All regular matrices of one order are row equivalent. So `marks_slips` also rejects a row that
/// misses a usual operation by one entry, even if a far-fetched one would give it.
pub fn compare(from: &Rows, to: &Rows, marks_slips: bool) -> Result<Comparison> {
    if from[0].len() != to[0].len() || to.len() > from.len() {
        let why = say!("rows.other-shape", first = shape(from), second = shape(to));
        return Ok(Comparison::Wrong { why, correction: None });
    }
    let (start, mut target) =
        (matrix_of(from)?.map(plain), matrix_of(to)?.map(plain).rows().to_vec());
    target.resize(from.len(), vec![Value::zero(); from[0].len()]);
    let is_equivalent = spans(start.rows(), &target)? && spans(&target, start.rows())?;
    if is_equivalent && to.len() < from.len() {
        return Ok(Comparison::Follows { operations: None, how: say!("rows.left-out") });
    }
    let mut search = Search { rows: start.rows().to_vec(), target, operations: Vec::new() };
    search.run(false)?;
    if !is_equivalent {
        return search.mistake(start.rows(), to.len());
    }
    let (short, slip) = (search.clone(), search.slip(start.rows())?);
    search.run(true)?;
    let is_plain = search.pending().is_empty()
        && search.operations[short.operations.len()..].iter().all(is_plain_sum);
    if let Some(guess) = slip.filter(|_| marks_slips && !is_plain) {
        return guess.told(true);
    }
    let operations = search.pending().is_empty().then_some(search.operations);
    Ok(Comparison::Follows { how: explained(operations.as_deref()), operations })
}

fn is_plain_sum(operation: &RowOperation) -> bool {
    let is_small =
        |own: &Expr| (0..=MAX_PLAIN).any(|size| own.split_sign().1.is_integer(size as u8));
    matches!(operation, RowOperation::Combine(terms) if terms[0].0.is_integer(1) && terms.iter().all(|term| is_small(&term.0)))
}

fn named(operations: &[RowOperation]) -> Argument {
    Argument::all(operations.iter().map(|own| match own {
        RowOperation::Swap(a, b) => {
            say!("rows.a-swap", first = Label(a + 1), second = Label(b + 1))
        }
        _ => say!("row.name", name = own.results().remove(0).1),
    }))
}

fn explained(operations: Option<&[RowOperation]>) -> Phrase {
    let Some(all) = operations else { return say!("rows.same-form") };
    let is_ordered = all.iter().tuple_combinations().any(|(earlier, later)| {
        let used = later
            .results()
            .into_iter()
            .flat_map(|own| own.1.terms)
            .map(|term| term.1)
            .collect_vec();
        earlier.results().iter().any(|own| used.contains(&Label(own.0 + 1)))
    });
    let operations = named(all);
    match all {
        [] => say!("rows.unchanged"),
        _ if is_ordered => say!("rows.follows-in-order", operations),
        _ => say!("rows.follows", operations),
    }
}

/// The multipliers that make `target` of the rows.
fn solve(rows: &[&Row], target: &Row) -> Result<Option<Vec<Value>>> {
    let columns = rows.iter().copied().chain([target]).cloned().collect();
    let echelon = Matrix::new(columns).transposed().echelon()?;
    if echelon.columns.contains(&rows.len()) {
        return Ok(None);
    }
    let mut factors = vec![Value::zero(); rows.len()];
    for (row, column) in echelon.reduced_rows().iter().zip(&echelon.columns) {
        factors[*column] = plain(&row[rows.len()]);
    }
    Ok(Some(factors))
}

fn spans(rows: &[Row], others: &[Row]) -> Result<bool> {
    let rank = |rows: Vec<Row>| Matrix::new(rows).echelon().map(|own| own.columns.len());
    Ok(rank(rows.to_vec())? == rank([rows, others].concat())?)
}

fn operation(terms: &Terms) -> RowOperation {
    RowOperation::Combine(terms.iter().map(|(factor, row)| (factor.to_expr(), *row)).collect())
}

/// How unlikely it is that someone has chosen this operation.
fn cost(terms: &Terms) -> u64 {
    let length = |own: Expr| own.split_sign().1.size() + own.longest_numeral();
    terms.iter().map(|term| length(term.0.to_expr())).sum::<u64>() + u64::from(!terms[0].0.is_one())
}

fn agree(a: &Row, b: &Row) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).is_zero())
}

#[derive(Clone)]
struct Search {
    /// As the operations so far leave them.
    rows: Vec<Row>,
    target: Vec<Row>,
    operations: Vec<RowOperation>,
}

impl Search {
    fn pending(&self) -> Vec<usize> {
        (0..self.rows.len()).filter(|row| !agree(&self.rows[*row], &self.target[*row])).collect()
    }

    /// Sets one row right after another, by two rows at a time unless `takes_all`.
    fn run(&mut self, takes_all: bool) -> Result<()> {
        for _ in (0..self.rows.len()).filter(|_| self.target.len() <= MAX_SEARCHED).collect_vec() {
            let (pending, mut ways) = (self.pending(), Vec::new());
            for (goal, own) in pending.iter().copied().cartesian_product(pending.iter().copied()) {
                ways.extend(
                    self.way(own, &self.target[goal], takes_all)?.map(|terms| (goal, terms)),
                );
            }
            // A row that another still needs as it is changes last.
            let is_needed = |goal: usize, terms: &Terms| {
                let uses = |other: &Terms| other[1..].iter().any(|term| term.1 == terms[0].1);
                terms.len() > 1
                    && ways.iter().any(|own| own.0 != goal && own.0 == own.1[0].1 && uses(&own.1))
            };
            let is_copy = |terms: &Terms| terms.len() == 1 && terms[0].0.is_one();
            let best = ways.iter().min_by_key(|(goal, terms)| {
                let moves = *goal != terms[0].1;
                (!is_copy(terms), terms.len().max(2), moves, is_needed(*goal, terms), cost(terms))
            });
            let Some((goal, terms)) = best else { break };
            let change = (!is_copy(terms)).then(|| operation(terms));
            let (first, second) = (terms[0].1.min(*goal), terms[0].1.max(*goal));
            for own in change
                .into_iter()
                .chain((first != second).then_some(RowOperation::Swap(first, second)))
            {
                operate(&mut self.rows, &own)?;
                self.operations.push(own);
            }
        }
        Ok(())
    }

    /// The likeliest operation that turns a row into `target`.
    fn way(&self, own: usize, target: &Row, takes_all: bool) -> Result<Option<Terms>> {
        let others = (0..self.rows.len()).filter(|row| *row != own).collect_vec();
        let helpers = [Vec::new()].into_iter().chain(others.iter().map(|row| vec![*row]));
        let gap = target.iter().zip(&self.rows[own]).map(|(a, b)| a - b).collect();
        let mut found = Vec::new();
        for helpers in helpers.chain(takes_all.then(|| others.clone())) {
            let all = [&[own], &helpers[..]].concat();
            let rows = all.iter().map(|row| &self.rows[*row]).collect_vec();
            let unscaled = solve(&rows[1..], &gap)?.map(|rest| [vec![Value::one()], rest].concat());
            for factors in unscaled.into_iter().chain(solve(&rows, target)?) {
                if !factors[0].is_zero() {
                    let terms = factors.into_iter().zip(all.clone());
                    found.push(terms.filter(|term| !term.0.is_zero()).collect_vec());
                }
            }
        }
        Ok(found.into_iter().min_by_key(cost))
    }

    /// The usual operation that comes nearest to a row, on the rows as they were or as they are now.
    fn guess(&self, row: usize, start: &[Row]) -> Result<Option<Guess>> {
        let (typed, mut all) = (&self.target[row], Vec::new());
        for rows in [start, &self.rows].into_iter().filter(|own| own.len() <= MAX_SEARCHED) {
            let mut candidates =
                self.pending().into_iter().map(|own| vec![(Value::one(), own)]).collect_vec();
            for (column, (own, new)) in rows[row].iter().zip(typed).enumerate() {
                candidates.extend(new.over(own).map(|factor| vec![(factor, row)]));
                for other in (0..rows.len()).filter(|at| *at != row && !rows[*at][column].is_zero())
                {
                    let pivot = &rows[other][column];
                    candidates.push(vec![(Value::one(), row), ((new - own).over(pivot)?, other)]);
                    if new.is_zero() {
                        let (a, b) = multipliers(own, pivot)?;
                        for (a, b) in [
                            (a.clone(), -&b),
                            (-a, b),
                            (pivot.clone(), -own),
                            (-pivot, own.clone()),
                        ] {
                            candidates.push(vec![(a, row), (b, other)]);
                        }
                    }
                }
            }
            for terms in
                candidates.into_iter().filter(|own| own.iter().all(|term| !term.0.is_zero()))
            {
                let is_later = terms.iter().any(|term| rows[term.1] != start[term.1]);
                let earlier = if is_later { self.operations.clone() } else { Vec::new() };
                all.push(Guess { earlier, ..Guess::new(rows, terms, row, typed)? });
            }
        }
        let plausible = all.into_iter().filter(|own| own.evidence > 0 && !own.misses.is_empty());
        Ok(plausible.min_by_key(|own| (own.misses.len(), !own.clears, cost(&own.terms))))
    }

    /// The one row that is left, if a single entry keeps it from being what a usual operation gives.
    fn slip(&self, start: &[Row]) -> Result<Option<Guess>> {
        let [row] = self.pending()[..] else { return Ok(None) };
        // A new zero is more likely the result of a further operation.
        let is_slip = |own: &Guess| {
            own.clears
                && own.evidence > 1
                && matches!(own.misses[..], [at] if !own.typed[at].is_zero())
        };
        Ok(self.guess(row, start)?.filter(is_slip))
    }

    /// Of a matrix that is not equivalent, and has `height` rows of its own.
    fn mistake(&self, start: &[Row], height: usize) -> Result<Comparison> {
        let pending = self.pending();
        let mut foreign = None;
        for row in pending.iter().rev() {
            if !spans(start, &self.target[*row..=*row])? {
                foreign = Some(*row);
            }
        }
        let suspect = foreign
            .or(pending.first().copied())
            .filter(|_| height == start.len() || foreign.is_some());
        if let Some(guess) = suspect.map(|row| self.guess(row, start)).transpose()?.flatten()
            && (guess.evidence > 1 || guess.clears)
        {
            return guess.told(false);
        }
        let echelon = Matrix::new(start.to_vec()).echelon()?;
        let why = match (foreign, suspect) {
            (Some(row), _) => {
                let (basis, typed) = (echelon.reduced_rows(), &self.target[row]);
                let entry = |column: usize| -> Value {
                    echelon
                        .columns
                        .iter()
                        .zip(&basis)
                        .map(|(at, own)| &typed[*at] * &own[column])
                        .sum()
                };
                let nearest = (0..typed.len()).map(|column| entry(column).to_expr());
                say!("rows.foreign", row = Label(row + 1), entries = listed(nearest))
            }
            (None, Some(row)) => {
                say!("rows.lost", row = Label(row + 1), rank = echelon.columns.len())
            }
            (None, None) => say!("rows.dropped", rank = echelon.columns.len()),
        };
        Ok(Comparison::Wrong { why, correction: None })
    }
}

fn listed(entries: impl IntoIterator<Item = Expr>) -> Argument {
    Argument::Listed(entries.into_iter().map(Argument::from).collect())
}

/// An operation that may have been meant.
struct Guess {
    /// Those whose results it uses.
    earlier: Vec<RowOperation>,
    change: [Vec<Row>; 2],
    terms: Terms,
    row: usize,
    typed: Row,
    /// The columns in which the typed row differs from its result.
    misses: Vec<usize>,
    /// In how many others it has had something to get right.
    evidence: usize,
    /// Whether it makes one of the typed row's new zeros.
    clears: bool,
}

impl Guess {
    fn new(rows: &[Row], terms: Terms, row: usize, typed: &Row) -> Result<Self> {
        let (mut after, own) = (rows.to_vec(), terms[0].1);
        operate(&mut after, &operation(&terms))?;
        let (misses, hits): (Vec<_>, Vec<_>) =
            (0..typed.len()).partition(|at| !(&after[own][*at] - &typed[*at]).is_zero());
        let counts = |at: &&usize| terms.iter().any(|term| !rows[term.1][**at].is_zero());
        let evidence = hits.iter().filter(counts).count();
        let clears = hits.iter().any(|at| typed[*at].is_zero() && !rows[own][*at].is_zero());
        Ok(Self {
            earlier: Vec::new(),
            change: [rows.to_vec(), after],
            terms,
            row,
            typed: typed.clone(),
            misses,
            evidence,
            clears,
        })
    }

    fn told(self, is_equivalent: bool) -> Result<Comparison> {
        let written = |rows: Vec<Row>| {
            rows.iter().map(|row| row.iter().map(Value::to_expr).collect()).collect()
        };
        let [from, to]: [Rows; 2] = self.change.map(written);
        let (meant, right) = (operation(&self.terms), &to[self.terms[0].1]);
        let (row, sum, entries) =
            (Label(self.row + 1), meant.results().remove(0).1, listed(right.clone()));
        let meaning = match self.terms[..] == [(Value::one(), self.row)] {
            true => say!("rows.meant-to-stay", row),
            false => say!("rows.meant", row, sum),
        };
        let mut why = match self.misses[..] {
            [at] => say!(
                "rows.wrong-entry",
                meaning,
                number = at + 1,
                right = &right[at],
                typed = self.typed[at].to_expr()
            ),
            _ => say!("rows.wrong-row", meaning, entries),
        };
        if !self.earlier.is_empty() {
            why = say!("rows.after", operations = named(&self.earlier), why);
        }
        if is_equivalent {
            why = say!("rows.by-chance", why);
        }
        let change = RowChange { from, operations: Some(vec![meant]), to, frame: Frame::Matrix };
        Ok(Comparison::Wrong { why, correction: Some(Claim::Rows(change).into()) })
    }
}
