//! The moves of a derivation as a tree that can be changed, and played to the checker anew.

use algebra::{Equation, Symbol, Writer};
use derivation::solving::{Event, Goal, Move, Notation, Problem, Statement};
use derivation::{Claim, Derivation, Draft, Outcome, Part, Role, Step};

#[derive(Clone)]
pub(crate) struct Proof {
    pub(crate) typed: Vec<Equation>,
    /// The problem as typed, if it is answered by a set or a table of cases.
    discussed: Option<Statement>,
    /// Equations whose roots the charts use.
    asides: Vec<(Problem, Node)>,
    pub(crate) problem: Problem,
    pub(crate) root: Node,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) statement: Statement,
    pub(crate) by: Move,
    /// One that is missing is left unsolved.
    pub(crate) below: Vec<Option<Node>>,
    pub(crate) special: Vec<(Move, Node)>,
}

fn events(steps: &[Step]) -> Vec<&Event> {
    let mut all = Vec::new();
    for step in steps {
        for part in &step.parts {
            if let Part::Claim(Claim::Inference(own)) | Part::Silent(Claim::Inference(own)) = part {
                all.push(own.event());
            }
        }
        all.extend(events(&step.steps));
    }
    all
}

impl Proof {
    pub(crate) fn of(derivation: &Derivation) -> Option<Self> {
        let events = events(&derivation.steps);
        let Event::Posed(problem, goal) = events.first()? else { return None };
        let typed = match &problem.statement {
            Statement::All(parts) => parts.iter().filter_map(Statement::equation).collect(),
            only => Vec::from_iter(only.equation()),
        };
        let mut draft = Draft::default();
        let own = draft.pose(problem.clone(), solver::equations::lemmas()).ok()?;
        let posed = |wanted: Goal| {
            events.iter().find_map(|event| match event {
                Event::Posed(problem, goal) if *goal == wanted => Some(problem.clone()),
                _ => None,
            })
        };
        let mut asides = Vec::new();
        for event in &events {
            let Event::Adopted(goal) = event else { continue };
            let (problem, own) = (posed(*goal)?, draft.pose_aside(posed(*goal)?).ok()?);
            asides.push((problem, Node::of(*goal, &events, (&mut draft, own))?));
            draft.adopt_zeros(own).ok()?;
        }
        let discussed =
            matches!(derivation.outcome, Outcome::Discussed(_)).then(|| problem.statement.clone());
        let root = Node::of(*goal, &events, (&mut draft, own))
            .expect("a move is rejected when it is repeated");
        Some(Self { typed, discussed, asides, problem: problem.clone(), root })
    }

    /// Nothing, if the checker rejects it.
    pub(crate) fn play(&self) -> Option<Derivation> {
        let mut draft = Draft::default();
        draft.problem.equations.clone_from(&self.typed);
        let goal = draft.pose(self.problem.clone(), solver::equations::lemmas()).ok()?;
        draft.problem.statement.clone_from(&self.discussed);
        for (problem, node) in &self.asides {
            let own = draft.pose_aside(problem.clone()).ok()?;
            node.play(&mut draft, own)?;
            draft.adopt_zeros(own).ok()?;
        }
        self.root.play(&mut draft, goal)?;
        let (name, counter) = (&mut Symbol::numbered, Symbol::new('k'));
        let mut notation = Notation { digits: 10, writer: Writer::default(), counter, name };
        match self.discussed {
            Some(_) => drop(draft.begin(Role::Answer).state_discussion(goal, &notation).ok()?),
            None => drop(draft.begin(Role::Answer).state_answer(goal, &mut notation).ok()?),
        }
        draft.finish_solved().ok()
    }

    /// A copy for each change that `change` offers at each node.
    pub(crate) fn mutants(&self, change: impl Fn(&Node) -> Vec<Node>) -> Vec<Self> {
        let mut all: Vec<_> = self
            .root
            .mutants(&change)
            .into_iter()
            .map(|root| Self { root, ..self.clone() })
            .collect();
        for (position, (_, node)) in self.asides.iter().enumerate() {
            all.extend(node.mutants(&change).into_iter().map(|mutant| {
                let mut own = self.clone();
                own.asides[position].1 = mutant;
                own
            }));
        }
        all
    }
}

impl Node {
    /// The moves are repeated on a draft, which tells their statements.
    fn of(goal: Goal, events: &[&Event], (draft, own): (&mut Draft, Goal)) -> Option<Self> {
        let moves = events.iter().filter_map(|event| match event {
            Event::Moved { from, by, to } if *from == goal => Some((by, to)),
            _ => None,
        });
        let (special, plain): (Vec<_>, Vec<_>) =
            moves.partition(|own| matches!(own.0, Move::Special { .. }));
        let statement = draft.statement(own).ok()?.clone();
        let mut follow = |(by, to): (&Move, &Vec<Goal>)| {
            let goals = to.iter().zip(draft.advance(own, by.clone()).ok()?);
            goals.map(|(old, new)| Self::of(*old, events, (draft, new))).collect::<Option<Vec<_>>>()
        };
        let below = follow(*plain.first()?)?.into_iter().map(Some).collect();
        let special = special.into_iter().map(|case| Some((case.0.clone(), follow(case)?.pop()?)));
        Some(Self {
            statement,
            by: plain[0].0.clone(),
            below,
            special: special.collect::<Option<_>>()?,
        })
    }

    fn play(&self, draft: &mut Draft, goal: Goal) -> Option<()> {
        let goals = draft.advance(goal, self.by.clone()).ok()?;
        for (node, goal) in self.below.iter().zip(goals) {
            node.iter().try_for_each(|node| node.play(draft, goal))?;
        }
        self.special.iter().try_for_each(|(by, node)| {
            let case = draft.advance(goal, by.clone()).ok()?.pop()?;
            node.play(draft, case)
        })
    }

    fn mutants(&self, change: &impl Fn(&Self) -> Vec<Self>) -> Vec<Self> {
        let mut all = change(self);
        for (position, node) in self.below.iter().enumerate() {
            for mutant in node.iter().flat_map(|node| node.mutants(change)) {
                all.push(self.changed(|own| own.below[position] = Some(mutant)));
            }
        }
        for (position, (_, node)) in self.special.iter().enumerate() {
            for mutant in node.mutants(change) {
                all.push(self.changed(|own| own.special[position].1 = mutant));
            }
        }
        all
    }

    pub(crate) fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut copy = self.clone();
        change(&mut copy);
        copy
    }

    pub(crate) fn with(&self, by: Move) -> Self {
        Self { by, ..self.clone() }
    }
}
