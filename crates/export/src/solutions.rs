//! Where the solutions of exercises go.

use derivation::{Derivation, Role, say};

use crate::document::{Document, Part};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Solutions {
    None,
    /// After each set of problems, as in the notebook.
    #[default]
    Inline,
    /// In a section of their own.
    End,
}

impl Solutions {
    pub fn named(name: &str) -> Self {
        match name {
            "none" => Self::None,
            "end" => Self::End,
            _ => Self::Inline,
        }
    }
}

impl Document {
    /// Numbers the exercises throughout the document, and moves or drops their solutions.
    pub fn place_solutions(&mut self, place: Solutions) {
        let (mut before, mut key) = (0, None::<(usize, Derivation)>);
        for (cell, part) in &mut self.parts {
            let Part::Derivation(sheet) = part else { continue };
            let mut count = before;
            for step in &mut sheet.steps {
                if let Role::Exercise(number) | Role::Solution(number) = &mut step.role {
                    *number += before;
                    count = count.max(*number);
                }
            }
            if count > before && place != Solutions::Inline {
                let solutions: Vec<_> = sheet
                    .steps
                    .extract_if(.., |step| matches!(step.role, Role::Solution(_)))
                    .collect();
                let (_, key) = key.get_or_insert_with(|| (*cell, (**sheet).clone()));
                key.steps.retain(|step| matches!(step.role, Role::Solution(_)));
                key.steps.extend(solutions);
                key.proof = key.proof.max(sheet.proof.take());
            }
            before = count;
        }
        if let Some((cell, mut key)) = key.filter(|_| place == Solutions::End) {
            key.title = None;
            let heading = render::sentence(&say!("exercise.solutions"), self.language);
            self.parts.push((cell, Part::markdown(format!("## {heading}"))));
            self.parts.push((cell, Part::Derivation(Box::new(key))));
        }
    }
}
