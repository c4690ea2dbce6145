//! Dividing a document into slides, and each slide into the stages in which it appears.

use derivation::{Derivation, Role, Step, say};
use render::typst::{Staged, escaped};

use super::writer::{FUNCTIONS, MAX_RUN_IN_HEADING, MAX_STICKY_LINES, STYLE, Writer};
use crate::content::{Content, Listing, Node};
use crate::document::Slide;

const TEMPLATE: &str = include_str!("slides.typ");

/// What appears at once.
type Stage<'a> = Vec<&'a Node>;

#[derive(Default)]
struct Sheet<'a> {
    /// Without one, it goes on under the heading before it.
    heading: Option<&'a Node>,
    stages: Vec<Stage<'a>>,
}

fn sheets<'a>(content: &'a Content) -> Vec<Sheet<'a>> {
    let roles = &content.document.slides;
    let follows_metadata = roles.values().any(|own| *own == Slide::New);
    let (mut all, mut role) = (Vec::new(), None);
    let (mut opens_sheet, mut opens_stage) = (true, true);
    for (position, node) in content.body.iter().enumerate() {
        if let Node::Cell(number) = node {
            role = roles.get(number).copied();
            opens_sheet |= role == Some(Slide::New);
            opens_stage |= role == Some(Slide::Fragment);
        }
        if node.is_blank() || role == Some(Slide::Skipped) {
            continue;
        }
        let is_heading = node.heading_level().is_some();
        if std::mem::take(&mut opens_sheet) || is_heading && !follows_metadata {
            all.push(Sheet { heading: is_heading.then_some(node), stages: Vec::new() });
            if is_heading {
                continue;
            }
        }
        let Some(Sheet { stages, .. }) = all.last_mut() else { continue };
        let goes_on = !std::mem::take(&mut opens_stage);
        match stages.last_mut().filter(|_| goes_on) {
            Some(stage) => stage.push(node),
            None => stages.push(vec![node]),
        }
        if has_steps(node) {
            let mut section =
                content.body[position + 1..].iter().take_while(|own| own.heading_level().is_none());
            opens_sheet = !follows_metadata && section.any(has_steps);
            opens_stage = true;
        }
    }
    all
}

fn has_steps(node: &Node) -> bool {
    let is_solution = |own: &Step| matches!(own.role, Role::Solution(_));
    matches!(node, Node::Derivation(own) if own.title.is_some() || own.steps.iter().any(is_solution))
}

impl Writer<'_> {
    pub(super) fn slides(mut self, content: &Content) -> Self {
        let words = render::sentence(&say!("slides.too-large"), content.document.language);
        let words = escaped(&words);
        self.text =
            format!("#let too-large = [{words}]\n{STYLE}{TEMPLATE}{FUNCTIONS}\n#show: deck.with(");
        self.front_matter(content);
        let mut title = &content.title[..];
        for Sheet { heading, stages } in sheets(content) {
            title = heading.map_or(title, Node::children);
            let level = heading.and_then(Node::heading_level).unwrap_or(0);
            if stages.is_empty() {
                self.narrow(MAX_RUN_IN_HEADING, &format!("#divider({level})["), title, "]\n");
                continue;
            }
            self.narrow(MAX_RUN_IN_HEADING, &format!("#slide({level})["), title, "][\n");
            stages.iter().for_each(|own| self.stage(own));
            self.text += "]\n";
        }
        if let Some([heading, text]) = &content.closing_note {
            self.text += &format!("#slide(0)[{}][{}]\n", escaped(heading), escaped(text));
        }
        self
    }

    /// A derivation can only end one.
    fn stage(&mut self, nodes: &[&Node]) {
        let (derivation, nodes) = match nodes {
            [before @ .., last @ Node::Derivation(own)] if has_steps(last) => (Some(own), before),
            _ => (None, nodes),
        };
        let (nodes, input) = match nodes {
            [before @ .., last @ Node::Listing(Listing::Input, text)]
                if derivation.is_some() && text.lines().count() <= MAX_STICKY_LINES =>
            {
                (before, Some(*last))
            }
            _ => (nodes, None),
        };
        if !nodes.is_empty() {
            self.text += "#stage[\n";
            nodes.iter().for_each(|own| self.node(own));
            self.text += "]\n";
        }
        if let Some(derivation) = derivation {
            self.text += "#opening[";
            input.into_iter().for_each(|own| self.node(own));
            self.text += "]\n";
            self.steps(derivation);
        }
    }

    /// What has no steps to appear in turn must still be fitted to a slide's shorter line.
    pub(super) fn at_once(&mut self, derivation: &Derivation) -> String {
        let all = render::typst::staged(derivation, &mut self.figure_file(derivation.language));
        let parts = all.into_iter().flat_map(|Staged { title, problem, steps, figures }| {
            [title, problem].into_iter().chain(steps).chain(figures)
        });
        parts.map(|own| own + "\n").collect()
    }

    fn steps(&mut self, derivation: &Derivation) {
        let all = render::typst::staged(derivation, &mut self.figure_file(derivation.language));
        for (position, Staged { title, problem, steps, figures }) in all.into_iter().enumerate() {
            let later: String = steps.iter().map(|own| format!("#stage[\n{own}]\n")).collect();
            let steps: String = steps.iter().map(|own| format!("[\n{own}]")).collect();
            self.text += &match position {
                0 if derivation.title.is_none() => {
                    format!("#stage[\n{title}\n{problem}]\n") + &later
                }
                0 => format!("#worked[\n{title}][\n{problem}]{steps}\n"),
                _ => format!("#colbreak(weak: true)\n#worked[\n{title}][\n{problem}]{steps}\n"),
            };
            self.text.extend(figures.iter().map(|own| format!("#stage[{own}]\n")));
        }
    }
}
