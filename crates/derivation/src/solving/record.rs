//! The tree inside a draft. Each move is recorded in the step that shows it.

use std::sync::Arc;

use algebra::set::{Located, Numbers};
use algebra::{Condition, Expr, Facts, Proof, Writer};

use super::answer::{Answer, Solutions};
use super::event::{Event, Inference};
use super::page::Notation;
use super::solved::{Entry, Solved};
use super::{Comparison, Goal, Leaf, Lemmas, Move, Problem, Statement, Trial};
use crate::check::{Rejected, Scope, require};
use crate::{Claim, Derivation, Draft, Outcome, Part, Result, RootList, Trust};

impl Draft {
    fn record(&mut self, event: Event, proof: Option<Proof>, located: Vec<Located>) {
        self.add(Part::Silent(Claim::Inference(Arc::new(Inference { event, proof, located }))));
    }

    pub(super) fn record_citation(&mut self, proof: Option<Proof>) {
        self.record(Event::Cited, proof, Vec::new());
    }

    /// Makes the root of a tree.
    pub fn pose(&mut self, problem: Problem, lemmas: Lemmas) -> Result<Goal, Rejected> {
        self.use_lemmas(lemmas);
        self.pose_aside(problem)
    }

    pub fn use_lemmas(&mut self, lemmas: Lemmas) {
        self.solving.tree.lemmas = lemmas;
    }

    /// Makes the root of a further tree, for a question on the way.
    pub fn pose_aside(&mut self, problem: Problem) -> Result<Goal, Rejected> {
        let goal = self.solving.tree.pose(problem.clone(), None)?;
        self.record(Event::Posed(problem, goal), None, Vec::new());
        Ok(goal)
    }

    /// Has a move checked, and gives the goals below it.
    pub fn advance(&mut self, from: Goal, by: Move) -> Result<Vec<Goal>, Rejected> {
        self.advance_in(from, by, &mut Scope::default())
    }

    fn advance_in(
        &mut self,
        from: Goal,
        by: Move,
        scope: &mut Scope,
    ) -> Result<Vec<Goal>, Rejected> {
        let tree = &mut self.solving.tree;
        let known = tree.numbers.located.len();
        let to = tree.advance(from, &by, scope)?;
        let resolution = tree.resolutions[from.0].clone().filter(|_| !by.poses());
        let located = tree.numbers.located[known..].to_vec();
        let proof = resolution.as_ref().map_or(Some(Proof::Exact), |own| own.proof);
        self.record(Event::Moved { from, by, to: to.clone() }, proof, located);
        resolution.iter().for_each(|own| self.trust(&own.rests_on));
        Ok(to)
    }

    fn trust(&mut self, all: &[Trust]) {
        for (position, trust) in all.iter().enumerate() {
            if !all[..position].contains(trust) {
                self.add(Part::Trusted(*trust));
            }
        }
    }

    /// A leaf whose roots may go by names that earlier steps at the top level have defined.
    pub fn advance_by_names(&mut self, from: Goal, list: RootList) -> Result<()> {
        let mut scope = self.check_earlier_steps()?;
        self.advance_in(from, Move::Leaf(Leaf::Roots(list)), &mut scope)?;
        Ok(())
    }

    pub fn statement(&self, goal: Goal) -> Result<&Statement, Rejected> {
        Ok(&self.solving.tree.node(goal)?.statement)
    }

    /// What every candidate below the goal must meet.
    pub fn conditions(&self, goal: Goal) -> Result<Vec<Condition>, Rejected> {
        Ok(self.solving.tree.node(goal)?.context.conditions())
    }

    pub fn facts(&self, goal: Goal) -> Result<&Facts, Rejected> {
        Ok(&self.solving.tree.node(goal)?.context.facts)
    }

    /// Whether the problem above the goal is a rational equation.
    pub fn counts_multiplicity(&self, goal: Goal) -> bool {
        self.solving.tree.node(goal).is_ok_and(|node| node.context.multiplicity.is_some())
    }

    pub fn numbers(&self) -> &Numbers {
        &self.solving.tree.numbers
    }

    pub fn lemmas(&self) -> &Lemmas {
        &self.solving.tree.lemmas
    }

    /// Bounds on the numbers that an isolation at the goal must cover.
    pub fn window(&mut self, goal: Goal) -> Result<Option<[f64; 2]>, Rejected> {
        let node = self.solving.tree.node(goal)?.clone();
        Ok(self.solving.tree.judge(&node).window())
    }

    /// The numbers that a leaf gives, before any is tested.
    pub fn candidates(&self, leaf: Goal) -> Vec<Expr> {
        let found = self.solving.tree.resolutions.get(leaf.0).into_iter().flatten();
        found.flat_map(|own| &own.candidates).map(|own| own.point.at.clone()).collect()
    }

    /// The candidates below a goal all of whose branches end in leaves.
    pub fn trials(&self, goal: Goal) -> Result<Vec<Trial>, Rejected> {
        Ok(self.solving.tree.harvest(goal)?.trials)
    }

    /// The general solutions of a problem, with the exceptions that may be followed up.
    pub fn settle(&mut self, problem: Goal) -> Result<Arc<Solutions>, Rejected> {
        self.solving.tree.settle(problem)
    }

    /// Lets the checker's charts use the solutions of an equation as zeros.
    pub fn adopt_zeros(&mut self, equation: Goal) -> Result<Arc<Solutions>, Rejected> {
        let tree = &mut self.solving.tree;
        let (solutions, problem) = (tree.settle(equation)?, tree.posed(equation)?.problem.clone());
        tree.lemmas.learn(problem, solutions.clone(), &tree.numbers);
        self.record(Event::Adopted(equation), None, Vec::new());
        Ok(solutions)
    }

    pub fn conclude(&mut self, problem: Goal) -> Result<Answer, Rejected> {
        self.solving.tree.conclude(problem)
    }

    /// Marks the current step as telling what the checker has found of this goal's candidates or domain.
    pub fn cite(&mut self, goal: Goal) -> Result<(), Rejected> {
        self.solving.tree.node(goal)?;
        self.record(Event::Cited, Some(Proof::Enclosure), Vec::new());
        Ok(())
    }

    /// Lets the current step tell of an answer that was found off the page.
    pub fn cite_answer(&mut self, answer: &Answer) {
        self.solving.tree.numbers = answer.numbers.clone();
        self.record(Event::Cited, answer.proof(), answer.numbers.located.clone());
    }

    /// The same for two such answers that the checker has compared.
    pub fn cite_comparison(&mut self, comparison: &Comparison) {
        self.solving.tree.numbers = comparison.numbers.clone();
        self.record(Event::Cited, comparison.proof, comparison.numbers.located.clone());
    }

    /// Writes the answer in the current step.
    pub fn state_answer(&mut self, problem: Goal, notation: &mut Notation) -> Result<Arc<Solved>> {
        let answer = self.conclude(problem)?;
        require(self.problem.is_stated_by(&answer.problem.statement))?;
        let solved = match answer.problem.statement {
            Statement::All(_) if answer.problem.unknowns.len() > 1 || answer.is_by_rank() => {
                self.state_system(&answer, notation)?
            }
            _ => self.state_equation(&answer, (&[], &mut Vec::new()), notation)?,
        };
        Ok(self.keep_answer(&answer, solved))
    }

    /// The answer to a problem that one list of roots solves, with nothing to test. The list's own
    /// step is the answer on the page.
    pub fn adopt_roots(&mut self, problem: Goal) -> Result<Arc<Solved>> {
        let answer = self.solving.tree.conclude_listed(problem)?;
        require(self.problem.is_stated_by(&answer.problem.statement))?;
        let points = &answer.solutions.set.points;
        let mut entries = Vec::new();
        for (point, (_, root)) in points.iter().zip(&answer.solutions.roots) {
            let exact = root.exact.clone().filter(|_| !point.at.is_located());
            let root = crate::Root { exact, multiplicity: point.multiplicity, ..root.clone() };
            entries.push(Entry { root, point: point.clone(), members: None });
        }
        let solved = Solved { is_closed_form: true, ..answer.solved(entries, Writer::default()) };
        Ok(self.keep_answer(&answer, solved))
    }

    fn keep_answer(&mut self, answer: &Answer, solved: Solved) -> Arc<Solved> {
        let has_decimal = |root: &crate::Root| root.chain().members().any(Expr::is_rounded);
        let in_tuples = solved.tuples.iter().flatten().flat_map(|tuple| &tuple.coordinates);
        let is_rounded = solved.roots.iter().any(|entry| has_decimal(&entry.root))
            || in_tuples.flat_map(|own| &own.1.approximation).any(|own| own.to_expr().is_rounded());
        self.record(
            Event::Cited,
            answer.proof().max(is_rounded.then_some(Proof::Enclosure)),
            Vec::new(),
        );
        self.trust(&solved.rests_on);
        let solved = Arc::new(solved);
        self.solving.stated = Some((Outcome::Solved(solved.clone()), answer.verdict()));
        solved
    }

    /// Checks the other claims. The outcome is the answer that the checker has stated.
    pub fn finish_solved(self) -> Result<Derivation> {
        let (outcome, verdict) = self.solving.stated.clone().ok_or(Rejected::False)?;
        Ok(Derivation { verdict, ..self.finish(outcome)? })
    }
}
