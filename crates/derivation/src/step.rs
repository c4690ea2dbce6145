use algebra::Proof;

use crate::{Chain, Claim, Computation, Figure, Gloss, Language, Outcome, Phrase, Trust, Union};

/// A checked derivation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derivation {
    pub title: Option<Phrase>,
    /// Where the problem might have been meant otherwise than it was read.
    pub warnings: Vec<Phrase>,
    pub steps: Vec<Step>,
    pub outcome: Outcome,
    pub language: Language,
    /// The weakest proof among all its steps, hidden ones included.
    pub proof: Option<Proof>,
    /// What its steps take on trust, hidden ones included.
    pub rests_on: Vec<Trust>,
    /// The sentence for the footer, where the checker has derived the answer itself.
    pub verdict: Option<Phrase>,
    /// Whether it has stated what it assumes of the letters.
    pub has_assumptions: bool,
    /// If not, they are folded on a screen and left out on paper.
    pub shows_fine_steps: bool,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub role: Role,
    pub parts: Vec<Part>,
    /// The weakest proof among its claims; none if it claims nothing.
    pub proof: Option<Proof>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Problem,
    Working,
    /// A detail of the step that holds it.
    Fine,
    Answer,
    Test,
    Remark,
    Plot,
    /// A problem that is set, by its number.
    Exercise(usize),
    /// Its inner steps are a whole derivation.
    Solution(usize),
}

#[derive(Clone, Debug)]
pub enum Part {
    Text(Phrase),
    /// One item of a list.
    Item(Phrase),
    Claim(Claim),
    /// Checked like any other claim, but too long to show.
    Silent(Claim),
    /// A displayed formula that asserts nothing: the problem, a method's rule, a condition.
    Formula(Chain),
    /// It stands beside the line before it.
    Margin(Vec<Gloss>),
    Set(Union),
    Figure(Figure),
    /// The step relies on this, and the checker has not established it.
    Trusted(Trust),
    /// Not shown; fine steps may take its place.
    Computation(Computation),
}

/// How much of a derivation is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    /// With the fine steps open.
    Fine,
    #[default]
    Full,
    /// Without inner steps, tests and remarks.
    Short,
    /// The problem and the answer.
    Result,
}

impl Detail {
    pub fn has_everything(self) -> bool {
        matches!(self, Self::Fine | Self::Full)
    }
}

impl Derivation {
    /// Adds a sentence that asserts nothing.
    pub fn remark(&mut self, text: Phrase) {
        let parts = vec![Part::Text(text)];
        self.steps.push(Step { role: Role::Remark, parts, proof: None, steps: Vec::new() });
    }

    pub fn reduced_to(mut self, detail: Detail) -> Self {
        reduce(&mut self.steps, detail);
        self.shows_fine_steps = detail == Detail::Fine;
        self
    }
}

fn drop_fine_steps(step: &mut Step) {
    step.steps.retain(|inner| inner.role != Role::Fine);
    step.steps.iter_mut().for_each(drop_fine_steps);
}

fn reduce(steps: &mut Vec<Step>, detail: Detail) {
    steps.retain(|step| match step.role {
        Role::Problem | Role::Answer | Role::Plot | Role::Exercise(_) | Role::Solution(_) => true,
        Role::Working => detail != Detail::Result,
        Role::Fine | Role::Test | Role::Remark => detail.has_everything(),
    });
    for step in steps {
        if matches!(step.role, Role::Solution(_)) {
            reduce(&mut step.steps, detail);
        } else if !detail.has_everything() {
            drop_fine_steps(step);
            // The last inner step says what the others arrived at.
            step.steps.drain(..step.steps.len().saturating_sub(1));
        }
    }
}
