//! Systems with roots, bars, powers and logarithms, over the reals: get down to one unknown, solve for
//! it, and substitute back.

use std::sync::Arc;

use algebra::Function::{Abs, Ln};
use algebra::{Condition, Equation, Expr, Kinds, Node, Relation, Symbol, Universe, Value};
use derivation::solving::{Consequence, Goal, Leaf, Move, Problem, Statement};
use derivation::{Argument, Combination, Derivation, Error, Label, Phrase, Result, Role, say};
use itertools::Itertools;
use methods::Request;

use super::trial;
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::search::Search;
use crate::equations::{Shape, require_meaning};
use crate::inequalities::open;

/// How many moves are tried in all, and on one way.
const MAX_TRIED: usize = 120;
const MAX_DEPTH: usize = 30;

#[derive(Clone)]
struct System {
    goal: Goal,
    unknowns: Vec<Symbol>,
    lines: Vec<(Label, Equation)>,
    depth: usize,
}

/// A consequence that takes the place of one equation.
struct Turn {
    text: Phrase,
    position: usize,
    by: Consequence,
    to: Equation,
}

pub(super) fn solve(request: &Request, unknowns: &[Symbol]) -> Result<Derivation> {
    let others = request.letters().into_iter().filter(|own| !unknowns.contains(own)).collect_vec();
    if !others.is_empty() {
        return Err(Error::unsupported(say!(
            "elementary.letters",
            letters = Argument::all(others)
        ))
        .hint(say!("elementary.letters.hint")));
    }
    for ((position, equation), x) in
        request.equations.iter().enumerate().cartesian_product(unknowns)
    {
        require_meaning(equation, *x).map_err(|error| error.in_argument(position))?;
    }
    let statement = Statement::All(request.equations.iter().map(Into::into).collect());
    let problem =
        Problem { statement, unknowns: unknowns.to_vec(), universe: Universe::Real, range: None };
    let title = say!("elementary.title", unknowns = Argument::all(unknowns.to_vec()));
    let (mut search, goal) = open(title, request, problem)?;
    let lines = request
        .equations
        .iter()
        .map(|own| (search.board.given(own.clone()), own.clone()))
        .collect();
    let conditions = search.draft().conditions(goal)?;
    if !conditions.is_empty() {
        search.board.step(say!("elementary.domain", conditions = Argument::all(conditions)));
    }
    let system = System { goal, unknowns: unknowns.to_vec(), lines, depth: 0 };
    system.solve(&mut search, &mut 0).map_err(|_| {
        Error::unsupported(say!("elementary.unsolved")).hint(say!("elementary.unsolved.hint"))
    })?;
    let mut board = search.board;
    board.begin(Role::Answer);
    let solved = board.state_answer(goal, unknowns[0])?;
    let tuples = solved.tuples.as_deref().unwrap_or_default();
    if !tuples.is_empty() {
        board.test(say!("solution.test-summary"));
        board.draft_mut().cite(goal)?;
    }
    trial::illustrate(&mut board, request, unknowns, tuples);
    board.finish_solved()
}

/// By the laws of logarithms and powers, where they apply.
fn lawful(formula: &Expr) -> Option<Value> {
    formula.value().ok().map(|own| own.by_real_laws().unwrap_or(own))
}

impl System {
    fn held(&self, formula: &Expr) -> Vec<Symbol> {
        self.unknowns.iter().copied().filter(|own| formula.contains(*own)).collect()
    }

    /// The unknown that an equation gives, unless an earlier one gives it too.
    fn gives(&self, position: usize) -> Option<Symbol> {
        let (own, earlier) = (&self.lines[position].1, &self.lines[..position]);
        let is_given = |x: &&Symbol| own.left == (**x).into() && !own.right.contains(**x);
        self.unknowns
            .iter()
            .find(is_given)
            .copied()
            .filter(|_| earlier.iter().all(|other| other.1.left != own.left))
    }

    fn open_lines(&self) -> impl Iterator<Item = (usize, &(Label, Equation))> + Clone {
        self.lines
            .iter()
            .enumerate()
            .filter(|own| self.gives(own.0).is_none() && !own.1.1.difference().is_constant())
    }

    fn solve(&self, search: &mut Search, tried: &mut usize) -> Attempt {
        *tried += 1;
        applies(*tried < MAX_TRIED && self.depth < MAX_DEPTH).map_err(|_| Failure::TooLarge)?;
        if let Some(turn) = self.substitution(search) {
            return self.take(search, turn, tried);
        }
        if search.leaf(self.goal, Leaf::Point(true)).is_ok() {
            return Ok(());
        }
        let fails = search.attempt(|search| {
            search.board.say(say!("elementary.fails"));
            search.leaf(self.goal, Leaf::Point(false))
        });
        if fails.is_ok() {
            return Ok(());
        }
        let single = self.open_lines().find_map(|own| {
            Some((own.0, self.held(&own.1.1.difference()).into_iter().exactly_one().ok()?))
        });
        if let Some((position, x)) = single {
            return self.by_roots(search, position, x, tried);
        }
        let turns = [
            self.inversions(search),
            self.isolations(search, false),
            self.combinations(search),
            self.isolations(search, true),
        ];
        let mut turns = turns.into_iter().flatten();
        if turns.any(|turn| search.attempt(|search| self.take(search, turn, tried)).is_ok()) {
            Ok(())
        } else {
            self.by_signs(search, tried)
        }
    }

    fn with(&self, goal: Goal, position: usize, line: (Label, Equation)) -> Self {
        let mut next = Self { goal, depth: self.depth + 1, ..self.clone() };
        next.lines[position] = line;
        next
    }

    fn take(
        &self,
        search: &mut Search,
        Turn { text, position, by, to }: Turn,
        tried: &mut usize,
    ) -> Attempt {
        search.board.step(text);
        let goal = search
            .advance(self.goal, Move::Follows { position, by, to: to.clone() })?
            .pop()
            .or_skip()?;
        self.with(goal, position, (search.board.given(to.clone()), to)).solve(search, tried)
    }

    fn by_roots(
        &self,
        search: &mut Search,
        position: usize,
        x: Symbol,
        tried: &mut usize,
    ) -> Attempt {
        let (label, equation) = &self.lines[position];
        search.unknown = x;
        let answer = search.within(say!("elementary.solve", label = *label, x), |search| {
            let goal =
                search.board.draft_mut().pose_aside(Problem::new(equation, x, Universe::Real))?;
            search.solve_from(goal, search.line_at(goal, *label, x)?, None)?;
            Ok::<_, Failure>(search.board.draft_mut().conclude(goal)?)
        })?;
        let goals =
            search.advance(self.goal, Move::Values { position, answer: Arc::new(answer) })?;
        let is_needed = self.lines.iter().filter(|own| own.1.difference().contains(x)).count() > 1;
        for goal in &goals {
            let root = search.draft().statement(*goal)?.relations()[position].sides();
            if goals.len() == 1 && !is_needed {
                return self.with(*goal, position, (*label, root)).solve(search, tried);
            }
            search.board.step(say!("elementary.take"));
            let next = self.with(*goal, position, (search.board.given(root.clone()), root));
            match goals.len() {
                1 => next.solve(search, tried)?,
                _ => search.beneath(|search| next.solve(search, tried))?,
            }
        }
        Ok(())
    }

    /// The innermost bars are opened first.
    fn by_signs(&self, search: &mut Search, tried: &mut usize) -> Attempt {
        let gaps = Expr::sum(self.lines.iter().map(|own| own.1.difference()));
        let content = gaps.parts().into_iter().find_map(|own| match own.node() {
            Node::Call(Abs, inner) if !inner.is_constant() && !inner.has(Kinds::BARS) => {
                Some(inner)
            }
            _ => None,
        });
        let content = content.or_skip()?;
        let goals = search.advance(self.goal, Move::Signs(content.clone()))?;
        for (goal, relation) in goals.into_iter().zip([Relation::AtLeast, Relation::Less]) {
            search
                .board
                .step(say!("elementary.sign", condition = Condition::new(content, relation, 0)));
            let opened = search
                .draft()
                .statement(goal)?
                .relations()
                .iter()
                .map(|own| own.sides())
                .collect_vec();
            let lines = self.lines.iter().zip(opened).map(|(old, new)| match old.1 == new {
                true => old.clone(),
                false => (search.board.given(new.clone()), new),
            });
            let next = Self { goal, lines: lines.collect(), depth: self.depth + 1, ..self.clone() };
            search.beneath(|search| next.solve(search, tried))?;
        }
        Ok(())
    }

    /// A number goes into every equation, and a formula only into those that are still open.
    fn substitution(&self, search: &Search) -> Option<Turn> {
        (0..self.lines.len()).cartesian_product(0..self.lines.len()).find_map(
            |(source, position)| {
                let (x, (from, given), (into, own)) =
                    (self.gives(source)?, &self.lines[source], &self.lines[position]);
                let is_open = self.gives(position).is_none()
                    || self.gives(position).is_some_and(|y| given.right.contains(y))
                        && source < position;
                (source != position
                    && own.difference().contains(x)
                    && (is_open || given.right.is_constant()))
                .then_some(())?;
                let put = |side: &Expr| {
                    let raw = side.substitute(x, &given.right);
                    let plain = raw.value().ok().map(|own| search.write(&own));
                    plain
                        .filter(|own| {
                            raw.is_constant() || raw.is_arithmetic() && own.size() < raw.size()
                        })
                        .unwrap_or(raw)
                };
                let (text, to) = (
                    say!("elementary.substitute", from = *from, into = *into),
                    Equation::new(put(&own.left), put(&own.right)),
                );
                Some(Turn { text, position, by: Consequence::With(source), to })
            },
        )
    }

    /// With `may_divide`, those of the form `factor·letter = number`.
    fn isolations(&self, search: &Search, may_divide: bool) -> Vec<Turn> {
        let each = self.open_lines().cartesian_product(self.unknowns.iter().rev());
        let turns = each.filter_map(|((position, (label, own)), x)| {
            let (slope, rest) =
                own.difference().linear_in(*x).filter(|own| own.0.is_constant() != may_divide)?;
            let by = match may_divide {
                true => Consequence::Quotient(*x),
                false => Consequence::Sum(vec![(1 / slope.to_expr(), position)]),
            };
            let value = (-rest).over(&slope).ok()?;
            let value = value
                .by_real_laws()
                .filter(|own| own.to_expr().size() < value.to_expr().size())
                .unwrap_or(value);
            Some(Turn {
                text: say!("elementary.express", x = *x, label = *label),
                position,
                by,
                to: Equation::new(*x, search.write(&value)),
            })
        });
        turns.sorted_by_key(|own| own.to.right.size()).collect()
    }

    /// A multiple of one equation takes all the terms with an unknown out of another.
    fn combinations(&self, search: &Search) -> Vec<Turn> {
        let each =
            self.open_lines().tuple_combinations().cartesian_product(self.unknowns.iter().rev());
        let turns = each.filter_map(|(((source, first), (position, second)), x)| {
            let parts = |own: &Equation| {
                let terms = own
                    .left
                    .summands()
                    .iter()
                    .cloned()
                    .chain(own.right.summands().iter().map(|own| -own));
                let (held, rest): (Vec<_>, Vec<_>) = terms.partition(|own| own.contains(*x));
                Some((lawful(&Expr::sum(held))?, Expr::sum(rest)))
            };
            let ((p, kept), (q, other)) = (parts(&first.1)?, parts(&second.1)?);
            let ratio = Expr::from(&q.over(&p).ok().filter(|own| !own.is_zero())?.to_rational()?);
            let (gap, y) = (other - &ratio * kept, *self.unknowns.iter().find(|own| *own != x)?);
            let mut shape = Shape::new(y, search.board.writer);
            let collected = shape.read(&gap).map(|own| shape.write(&own))?;
            let (left, right): (Vec<_>, Vec<_>) =
                collected.summands().iter().cloned().partition(|own| !own.is_constant());
            let to =
                Equation::new(Expr::sum(left), search.write(&(-Expr::sum(right)).value().ok()?));
            let sum = Combination::of(second.0).plus(-&ratio, first.0);
            Some(Turn {
                text: say!("elementary.combine", sum, x = *x),
                position,
                by: Consequence::Sum(vec![(1.into(), position), (-ratio, source)]),
                to,
            })
        });
        turns.collect()
    }

    /// A logarithm, a power or a square that leaves an equation without functions.
    fn inversions(&self, search: &Search) -> Vec<Turn> {
        let mut all = Vec::new();
        for (position, (label, own)) in self.open_lines() {
            let is_plain = |own: &Expr| self.unknowns.iter().all(|x| own.is_rational_in(*x));
            let mut offer = |text, by, act: &dyn Fn(&Expr) -> Expr| {
                let sides = [&own.left, &own.right]
                    .map(|side| lawful(&act(side)).map(|own| search.write(&own)).filter(is_plain));
                if let ([Some(left), Some(right)], false) = (sides, is_plain(&own.difference())) {
                    all.push(Turn { text, position, by, to: Equation::new(left, right) });
                }
            };
            offer(say!("elementary.logarithm", label = *label), Consequence::Logarithm, &|side| {
                Ln.of(side)
            });
            let gap = own.difference();
            for part in gap
                .parts()
                .into_iter()
                .filter(|own| !own.is_constant() && own.has(Kinds::LOGARITHM | Kinds::ROOT))
                .take(MAX_DEPTH)
            {
                let base = match part.node() {
                    Node::Log(_, base) => base.clone(),
                    Node::Call(Ln, _) => Symbol::E.into(),
                    Node::Root(_, index) => {
                        offer(
                            say!("elementary.power", label = *label, power = *index as usize),
                            Consequence::Power(*index),
                            &|side| side.pow(*index),
                        );
                        break;
                    }
                    _ => continue,
                };
                let raised = |side: &Expr| Expr::new(Node::Power(base.clone(), side.clone()));
                offer(
                    say!("elementary.exponential", label = *label, base = &base),
                    Consequence::Exponential(base.clone()),
                    &raised,
                );
                break;
            }
        }
        all
    }
}
