//! A system, by the operations that its author names. Each new equation is checked as a consequence of
//! earlier ones, and the answer is proved for the system as it was given.

use algebra::{Equation, Expr, Symbol, Value};
use derivation::{Combination, Derivation, Error, Label, Outcome, Phrase, Result, say};
use itertools::Itertools;
use methods::Request;
use methods::board::Board;
use rewrite::Working;

use super::instruction::{Instruction, Operation, goal_of, heading_of};
use super::sides::Sides;
use crate::systems::{self, Known};

struct Sheet {
    board: Board,
    unknowns: Vec<Symbol>,
    /// By their numbers.
    lines: Vec<Equation>,
    /// Those that stand for the system now. It has the same solutions as the given one.
    current: Vec<Label>,
}

pub(super) fn work(
    request: &Request,
    is_real: bool,
    instructions: &[Instruction],
) -> Result<Derivation> {
    let request = &request.solved_for(&systems::unknowns(request)?);
    let (mut board, unknowns) =
        (Board::titled(say!("hand.title"), request), request.unknowns.clone());
    for (position, equation) in request.equations.iter().enumerate() {
        equation.difference().value()?;
        if !unknowns.iter().all(|own| equation.difference().is_polynomial_in(*own)) {
            return Err(Error::unsupported(say!("hand.not-polynomial"))
                .hint(say!("hint.try", command = "%solve"))
                .in_argument(position));
        }
    }
    let current = request.equations.iter().map(|own| board.given(own.clone())).collect();
    let mut sheet = Sheet { board, unknowns, lines: request.equations.clone(), current };
    for own in instructions.iter().filter(|own| !matches!(own.operation, Operation::Finish)) {
        sheet.follow(own)?;
    }
    let is_solved = |label: &Label| {
        let Equation { left, right } = &sheet.lines[label.0 - 1];
        sheet.unknowns.iter().any(|own| *left == (*own).into())
            && !sheet.unknowns.iter().any(|own| right.contains(*own))
    };
    match instructions.last() {
        Some(own @ Instruction { operation: Operation::Finish, .. }) => {
            let labels = derivation::Argument::all(sheet.current.clone());
            sheet.board.step(own.sentence(say!("hand.go-on-from", labels)));
        }
        _ if sheet.current.iter().all(is_solved) => {}
        _ => {
            sheet.board.remark(say!("hand.paused"));
            return sheet.board.finish(Outcome::Line((&sheet.lines[sheet.lines.len() - 1]).into()));
        }
    }
    let known = |label: &Label| {
        Ok::<_, Error>(Known {
            label: *label,
            value: sheet.lines[label.0 - 1].difference().value()?,
        })
    };
    let equations = sheet.current.iter().map(known).try_collect()?;
    systems::solve_from(sheet.board, request, equations, is_real)
}

impl Sheet {
    fn line(&self, label: Label, own: &Instruction) -> Result<Equation> {
        let line = self.lines.get(label.0.wrapping_sub(1)).cloned();
        line.ok_or_else(|| Error::usage(say!("hand.no-such-line", label)).in_argument(own.position))
    }

    fn follow(&mut self, own: &Instruction) -> Result<()> {
        let refuse = |why| own.refuse(why, say!("hand.system.hint"));
        let label = own.target.unwrap_or(Label(self.lines.len()));
        let (line, plain) = (self.line(label, own)?, Combination::of(label));
        let sides = Sides { x: self.unknowns[0], writer: self.board.writer };
        let (text, source, equation) = match &own.operation {
            Operation::Combine(terms) => return self.combine(own, terms),
            Operation::Substitute { from, into } => return self.substitute(own, *from, *into),
            Operation::Multiply(factor) | Operation::Divide(factor)
                if !factor.is_constant() || factor.value()?.is_zero() =>
            {
                return Err(refuse(say!("hand.only-numbers")));
            }
            Operation::Add(part) | Operation::Subtract(part)
                if !part.letters().iter().all(|own| part.is_polynomial_in(*own)) =>
            {
                return Err(refuse(say!("hand.narrows")));
            }
            operation @ (Operation::Add(_)
            | Operation::Subtract(_)
            | Operation::Multiply(_)
            | Operation::Divide(_)) => {
                let both =
                    sides.apply(operation, &line.left).zip(sides.apply(operation, &line.right));
                let ((text, left), (_, right)) =
                    both.ok_or_else(|| refuse(say!("hand.narrows")))?;
                let source = match operation {
                    Operation::Multiply(factor) => Combination::multiple(factor, label),
                    Operation::Divide(divisor) => plain.over(divisor),
                    _ => plain,
                };
                (text, source, Equation::new(left, right))
            }
            Operation::Swap => (
                say!("solve.swap"),
                Combination::multiple(-1, label),
                Equation::new(&line.right, &line.left),
            ),
            Operation::Isolate(letter) => {
                let linear = line.difference().linear_in(*letter).filter(|own| own.0.is_constant());
                let (slope, rest) = linear
                    .ok_or_else(|| refuse(say!("hand.cannot-isolate", letter = *letter, label)))?;
                let value = self.board.write(&(-rest).over(&slope)?);
                (
                    say!("hand.isolate", letter = *letter),
                    plain.over(self.board.write(&slope)),
                    Equation::new(*letter, value),
                )
            }
            Operation::Relation(typed) if typed.relation == algebra::Relation::Equal => {
                let ratio = typed
                    .gap()
                    .value()?
                    .over(&line.difference().value()?)
                    .ok()
                    .filter(|own| own.is_constant() && !own.is_zero());
                let ratio = ratio.ok_or_else(|| {
                    own.refuse(say!("hand.not-one-move"), say!("hand.check.hint"))
                })?;
                (
                    say!("hand.typed"),
                    Combination::multiple(self.board.write(&ratio), label),
                    typed.sides(),
                )
            }
            operation => {
                let goal = goal_of(operation).ok_or_else(|| refuse(say!("hand.not-for-system")))?;
                let mut working = Working::in_general(vec![line.left, line.right]);
                working.pursue(goal);
                let changed =
                    working.sides().iter().collect_tuple().filter(|_| !working.steps().is_empty());
                let (left, right) = changed.ok_or_else(|| refuse(say!("hand.no-change")))?;
                (heading_of(goal), plain, Equation::new(left, right))
            }
        };
        let text =
            if label.0 == self.lines.len() { text } else { say!("hand.in-line", label, text) };
        self.write(own.sentence(text), source, equation, &[label])
    }

    fn combine(&mut self, own: &Instruction, terms: &[(Expr, Label)]) -> Result<()> {
        let mut source = Combination { terms: Vec::new(), ..Combination::of(Label(0)) };
        let mut sides = [Value::zero(), Value::zero()];
        for (factor, label) in terms {
            if !self.unknowns.iter().all(|own| factor.is_polynomial_in(*own)) {
                return Err(own.refuse(say!("hand.narrows"), say!("hand.system.hint")));
            }
            let (line, value) = (self.line(*label, own)?, factor.value()?);
            sides =
                [&sides[0] + &value * line.left.value()?, &sides[1] + &value * line.right.value()?];
            source = source.plus(factor, *label);
        }
        let [left, right] = sides.map(|side| self.board.write(&side));
        let is_reversible = |(factor, label): &&(Expr, Label)| {
            factor.value().is_ok_and(|own| own.is_constant() && !own.is_zero())
                && terms.iter().filter(|own| own.1 == *label).count() == 1
        };
        let replaced = terms.iter().filter(is_reversible).map(|own| own.1).collect_vec();
        self.write(
            own.sentence(say!("hand.combine", sum = source.clone())),
            source,
            Equation::new(left, right),
            &replaced,
        )
    }

    fn substitute(&mut self, own: &Instruction, from: Label, into: Label) -> Result<()> {
        let (Equation { left, right: value }, line) =
            (self.line(from, own)?, self.line(into, own)?);
        let letter = self
            .unknowns
            .iter()
            .copied()
            .find(|own| left == (*own).into() && !value.contains(*own));
        let letter = letter.filter(|letter| from != into && line.difference().contains(*letter));
        let letter = letter.ok_or_else(|| {
            own.refuse(say!("hand.cannot-substitute", from, into), say!("hand.isolate.hint"))
        })?;
        let equation = Equation::new(
            line.left.substitute(letter, &value),
            line.right.substitute(letter, &value),
        );
        let text = say!("pair.substitute", value = Equation::new(letter, &value), label = into);
        self.write(own.sentence(text), Combination::of(into).with(letter, value), equation, &[into])
    }

    /// The new line takes the place of one of `replaced`, if the others still give that one back.
    fn write(
        &mut self,
        text: Phrase,
        source: Combination,
        equation: Equation,
        replaced: &[Label],
    ) -> Result<()> {
        self.board.step(text);
        let label = self.board.derive(source, equation.clone());
        self.lines.push(equation);
        let value = |own: &Label| self.lines[own.0 - 1].difference().value();
        for old in replaced.iter().filter(|own| self.current.contains(own)) {
            let next =
                self.current.iter().map(|own| if own == old { label } else { *own }).collect_vec();
            let generators: Vec<_> = next.iter().map(value).try_collect()?;
            if algebra::Ideal::graded(&generators, &self.unknowns)?.contains(&value(old)?) {
                self.current = next;
                return Ok(());
            }
        }
        self.current.push(label);
        Ok(())
    }
}
