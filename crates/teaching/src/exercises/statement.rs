//! An exercise as the student reads it: the task, what its options give, and the problem.

use derivation::solving::Statement;
use derivation::{Argument, Chain, Claim, Part, Phrase, Posed, Role, Span, say};

use super::Topic;
use super::problem::{Givens, Worked, X};

impl Givens {
    pub(super) fn interval(&mut self) -> Span {
        self.on.take().unwrap_or_else(Span::real_line)
    }

    pub(super) fn eliminated(&mut self) -> Argument {
        match std::mem::take(&mut self.unknowns) {
            none if none.is_empty() => say!("task.one-unknown").into(),
            named => Argument::all(named),
        }
    }

    fn sentences(self, command: &str) -> impl Iterator<Item = Phrase> {
        let Self { unknowns, assumptions, on, from, steps, is_real, has_cases, .. } = self;
        let starts =
            from.iter().enumerate().map(|(k, at)| Chain::of(X.numbered(k)).is(at).supposed());
        [
            (!unknowns.is_empty()).then(|| say!("given.var", letters = Argument::all(unknowns))),
            has_cases.then(|| say!("given.cases")),
            is_real.then(|| say!("given.real")),
            (!assumptions.is_empty())
                .then(|| say!("given.assume", conditions = Argument::all(assumptions))),
            on.map(|span| say!("given.on", span)),
            (!from.is_empty()).then(|| say!("given.from", starts = Argument::all(starts))),
            steps.map(|count| match command {
                "contfrac" => say!("given.quotients", count),
                "bernoulli" => say!("given.sums", count),
                _ => say!("given.steps", count),
            }),
        ]
        .into_iter()
        .flatten()
    }
}

pub(super) fn of(topic: &Topic, Worked { problem, givens, solution }: &Worked) -> Vec<Part> {
    let mut givens = givens.clone();
    let task = (topic.task)(&problem.posed, &mut givens);
    let shown: Vec<_> = match &problem.posed {
        Posed::Formulas(all) => all.iter().map(|own| Part::Formula(Chain::of(own))).collect(),
        Posed::Relations(all @ Statement::All(parts)) if all.chain().is_none() => {
            parts.iter().map(|own| relation(topic, own)).collect()
        }
        Posed::Relations(own) => vec![relation(topic, own)],
        // A derivation opens with its problem as it was read.
        Posed::Typed(_) => {
            let opening = solution.steps.iter().filter(|step| step.role == Role::Problem);
            opening.flat_map(|step| &step.parts).map(unnumbered).collect()
        }
    };
    [task].into_iter().chain(givens.sentences(topic.command)).map(Part::Text).chain(shown).collect()
}

fn relation(topic: &Topic, statement: &Statement) -> Part {
    match (statement.equation(), statement.chain()) {
        (Some(own), _) if topic.takes_formulas && own.right.is_integer(0) => {
            Part::Formula(Chain::of(own.left))
        }
        (_, Some(chain)) => Part::Formula(chain),
        _ => Part::Item(say!("task.relations", relations = statement.in_words())),
    }
}

fn unnumbered(part: &Part) -> Part {
    match part {
        Part::Claim(Claim::Equation { equation, .. }) => Part::Formula(equation.into()),
        _ => part.clone(),
    }
}
