use std::sync::Arc;

use algebra::{Equation, Expr, Proof, Symbol};
use itertools::Itertools;

use crate::check::{self, Scope};
use crate::solving::Solving;
use crate::{
    Chain, Claim, Combination, Derivation, Label, Outcome, Part, Phrase, Result, Role, Step,
    Subject, Trust,
};

/// A derivation being written. Whatever is added goes into the step begun last.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    title: Option<Phrase>,
    pub problem: Subject,
    /// To these a number with no closed form is rounded in a sentence.
    pub digits: usize,
    steps: Vec<Step>,
    depth: usize,
    labels: usize,
    pub(crate) solving: Solving,
}

impl Draft {
    pub fn titled(title: Phrase) -> Self {
        Self { title: Some(title), ..Self::default() }
    }

    fn level(&mut self) -> &mut Vec<Step> {
        let mut steps = &mut self.steps;
        for _ in 0..self.depth {
            let last = steps.len() - 1;
            steps = &mut steps[last].steps;
        }
        steps
    }

    pub fn begin(&mut self, role: Role) -> &mut Self {
        self.level().push(Step { role, parts: Vec::new(), proof: None, steps: Vec::new() });
        self
    }

    /// Begins a step of the working.
    pub fn step(&mut self, text: Phrase) -> &mut Self {
        self.begin(Role::Working).say(text)
    }

    /// Begins a step, and puts those that follow inside it until [`close`](Self::close).
    pub fn open(&mut self, text: Phrase) {
        self.step(text).descend();
    }

    /// Puts the steps that follow inside the one begun last.
    pub fn descend(&mut self) {
        self.depth += usize::from(!self.level().is_empty());
    }

    pub fn close(&mut self) {
        self.depth = self.depth.saturating_sub(1);
    }

    /// Joins the current step with the steps inside it, if there is just one.
    pub fn join_if_single(&mut self) {
        let Some(step) = self.level().last_mut().filter(|step| step.steps.len() == 1) else {
            return;
        };
        let inner = step.steps.remove(0);
        step.parts.extend(inner.parts);
        step.steps = inner.steps;
    }

    pub fn add(&mut self, mut part: Part) -> &mut Self {
        if let Part::Text(text) | Part::Item(text) = &mut part
            && !self.numbers().located.is_empty()
        {
            text.rewrite_conditions(&|own| self.numbers().rounded(own, self.digits.max(1)));
        }
        // What is not shown needs no step of its own below another.
        let depth = self.depth;
        self.depth -=
            usize::from(depth > 0 && self.level().is_empty() && matches!(part, Part::Silent(_)));
        if self.level().is_empty() {
            self.begin(Role::Problem);
        }
        if let Some(step) = self.level().last_mut() {
            step.parts.push(part);
        }
        self.depth = depth;
        self
    }

    pub fn say(&mut self, text: Phrase) -> &mut Self {
        self.add(Part::Text(text))
    }

    /// Takes back the current step if it has displayed nothing.
    pub fn drop_if_bare(&mut self) {
        self.level().pop_if(|step| step.parts.iter().all(|part| matches!(part, Part::Text(_))));
    }

    /// Takes back the words of the current step if it has only one sentence and no steps inside. What
    /// it has had checked goes to the step before.
    pub fn drop_if_idle(&mut self) {
        let is_silent = |part: &Part| matches!(part, Part::Silent(_));
        let is_idle = |step: &mut Step| {
            step.steps.is_empty() && step.parts.iter().filter(|part| !is_silent(part)).count() <= 1
        };
        for part in
            self.level().pop_if(is_idle).into_iter().flat_map(|step| step.parts).filter(is_silent)
        {
            self.add(part);
        }
    }

    /// Takes back a set that ends the working, since the answer will repeat it.
    pub fn drop_last_set(&mut self) {
        let Some(step) = self.level().last_mut().filter(|own| own.steps.is_empty()) else { return };
        let last = step.parts.iter().rposition(|part| !matches!(part, Part::Silent(_)));
        if let Some(last) = last.filter(|own| matches!(step.parts[*own], Part::Set(_))) {
            step.parts.remove(last);
        }
    }

    /// Keeps the claim made last from being shown. It is still checked.
    pub fn hide_last(&mut self) {
        let Some(step) = self.level().last_mut() else { return };
        if let Some(Part::Claim(claim)) = step.parts.pop_if(|part| matches!(part, Part::Claim(_))) {
            step.parts.push(Part::Silent(claim));
        }
    }

    /// Displays a formula that asserts nothing.
    pub fn display(&mut self, formula: Chain) -> &mut Self {
        self.add(Part::Formula(formula))
    }

    pub fn claim(&mut self, claim: Claim) -> &mut Self {
        self.add(Part::Claim(claim))
    }

    pub fn show(&mut self, fact: Chain) -> &mut Self {
        self.claim(Claim::Holds(fact))
    }

    /// Defines the chain's first member as its second.
    pub fn define(&mut self, definition: Chain) -> &mut Self {
        self.claim(Claim::Definition(definition))
    }

    pub fn define_function(
        &mut self,
        name: Symbol,
        letter: Symbol,
        body: impl Into<Expr>,
    ) -> &mut Self {
        self.define(Chain::of(name.of(letter)).is(body))
    }

    /// Numbers an equation that is given or posited.
    pub fn given(&mut self, equation: Equation) -> Label {
        self.numbered(equation, None)
    }

    /// Numbers an inequality, or a chain of two.
    pub fn given_relation(&mut self, chain: Chain) -> Label {
        self.labels += 1;
        let label = Label(self.labels);
        self.claim(Claim::Inequality { label, chain });
        label
    }

    /// Numbers an equation that follows from earlier ones.
    pub fn derive(&mut self, source: Combination, equation: Equation) -> Label {
        self.numbered(equation, Some(source))
    }

    /// Shows an equation that follows from earlier ones and is not cited later.
    pub fn rewrite(&mut self, source: Combination, equation: Equation) -> &mut Self {
        self.claim(Claim::Equation { label: None, equation, source: Some(source) })
    }

    fn numbered(&mut self, equation: Equation, source: Option<Combination>) -> Label {
        self.labels += 1;
        let label = Label(self.labels);
        self.claim(Claim::Equation { label: Some(label), equation, source });
        label
    }

    /// Checks the steps before the current one, and gives the names that they have defined.
    pub(crate) fn check_earlier_steps(&mut self) -> Result<Scope> {
        let (from, to) = (self.solving.checked, self.steps.len().saturating_sub(1));
        self.solving.scope.steps(&mut self.steps[from..to])?;
        self.solving.checked = to;
        Ok(self.solving.scope.clone())
    }

    /// Shows the list of roots that the last move has proved.
    pub fn reveal_roots(&mut self) {
        let parts =
            self.level().last_mut().into_iter().flat_map(|step| step.parts.iter_mut().rev());
        let has_roots = |part: &&mut Part| matches!(part, Part::Silent(Claim::Inference(own)) if own.roots().is_some());
        if let Some(part) = parts.into_iter().find(has_roots)
            && let Part::Silent(claim) = part.clone()
        {
            *part = Part::Claim(claim);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(crate) fn into_steps(self) -> Vec<Step> {
        self.steps
    }

    /// Checks every claim, and the outcome against the problem. A failure is an internal error.
    pub fn finish(mut self, outcome: Outcome) -> Result<Derivation> {
        let Solving { mut scope, checked, stated, .. } = self.solving;
        check::require(match (&outcome, stated.map(|own| own.0)) {
            (Outcome::Solved(own), Some(Outcome::Solved(stated))) => Arc::ptr_eq(own, &stated),
            (Outcome::Discussed(own), Some(Outcome::Discussed(stated))) => {
                Arc::ptr_eq(own, &stated)
            }
            _ => !matches!(outcome, Outcome::Solved(_) | Outcome::Discussed(_)),
        })?;
        scope.steps(&mut self.steps[checked..])?;
        let proof = check::outcome(&self.problem, &mut self.steps, scope, &outcome)?;
        let proof = proof.max(weakest(&self.steps));
        let rests_on = trusted(&self.steps).into_iter().sorted().dedup().collect();
        Ok(Derivation {
            title: self.title,
            steps: self.steps,
            outcome,
            language: Default::default(),
            proof,
            rests_on,
            verdict: None,
            has_assumptions: !self.problem.assumptions.is_empty(),
            shows_fine_steps: false,
            warnings: Vec::new(),
        })
    }
}

fn weakest(steps: &[Step]) -> Option<Proof> {
    steps.iter().filter_map(|step| step.proof.max(weakest(&step.steps))).max()
}

fn trusted(steps: &[Step]) -> Vec<Trust> {
    let of_part = |part: &Part| if let Part::Trusted(trust) = part { Some(*trust) } else { None };
    let of_step = |step: &Step| {
        step.parts.iter().filter_map(of_part).chain(trusted(&step.steps)).collect_vec()
    };
    steps.iter().flat_map(of_step).collect()
}
