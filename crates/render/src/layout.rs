//! A derivation as a run of blocks in stages, which every format for people then sets.

use algebra::{Expr, Symbol};
use derivation::{
    Chain, Claim, Derivation, Figure, Label, Language, Part, Role, Root, Step, Table, Union, key,
    say,
};

use crate::catalogue::{Inline, inlines, words};
use crate::footer::footer;
use crate::matrices::{self, Token};

pub(crate) enum Block<'a> {
    Title(Vec<Inline>),
    /// With its number or heading, if it opens a step.
    Paragraph(Option<String>, Vec<Inline>),
    Item(Vec<Inline>),
    Display(Display<'a>),
    Figure(&'a Figure),
    /// What is set apart from the working.
    Answer(Vec<Block<'a>>),
    /// Fine steps, which a click opens.
    Folded(Vec<Block<'a>>),
    Footer(Vec<Inline>),
}

pub(crate) enum Display<'a> {
    /// Formulas that belong together, side by side or one under another.
    Lines(Vec<Line>),
    /// With what stands in its margin.
    Numbered(Chain, Label, Vec<Inline>),
    /// `= formula`, after an earlier form of it.
    Continued(Expr),
    Determinant {
        name: Option<Symbol>,
        rows: &'a [Vec<Expr>],
        value: Expr,
    },
    /// Lines with matrices in them.
    Matrices(Vec<Vec<Token<'a>>>),
    Table(&'a Table),
    Set(&'a Union),
}

pub(crate) struct Line {
    pub(crate) chain: Chain,
    pub(crate) note: Vec<Inline>,
}

/// What a reader takes in at once: the title, a step, or the answer with the footer.
pub(crate) struct Stage<'a> {
    pub(crate) role: Role,
    /// Whether another step holds it.
    pub(crate) is_inner: bool,
    pub(crate) blocks: Vec<Block<'a>>,
}

/// What becomes of the fine steps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fine {
    Shown,
    Folded,
    LeftOut,
}

/// For paper, where nothing unfolds.
pub(crate) fn blocks(derivation: &Derivation) -> Vec<Block<'_>> {
    flat(stages(derivation))
}

pub(crate) fn folding_blocks(derivation: &Derivation) -> Vec<Block<'_>> {
    flat(folding_stages(derivation))
}

pub(crate) fn stages(derivation: &Derivation) -> Vec<Stage<'_>> {
    page(derivation, Fine::LeftOut)
}

pub(crate) fn folding_stages(derivation: &Derivation) -> Vec<Stage<'_>> {
    page(derivation, Fine::Folded)
}

/// How many of the first stages only pose the problem.
pub(crate) fn given(stages: &[Stage]) -> usize {
    stages.iter().take_while(|own| matches!(own.role, Role::Problem | Role::Exercise(_))).count()
}

fn flat(stages: Vec<Stage<'_>>) -> Vec<Block<'_>> {
    stages.into_iter().flat_map(|own| own.blocks).collect()
}

fn page(derivation: &Derivation, unless_shown: Fine) -> Vec<Stage<'_>> {
    let language = derivation.language;
    let fine = if derivation.shows_fine_steps { Fine::Shown } else { unless_shown };
    let mut blocks: Vec<_> =
        derivation.title.iter().map(|title| Block::Title(inlines(title, language))).collect();
    blocks.extend(derivation.warnings.iter().map(|warning| {
        Block::Paragraph(
            Some(words(key!("role.warning"), language).into()),
            inlines(warning, language),
        )
    }));
    let mut stages = vec![Stage { role: Role::Problem, is_inner: false, blocks }];
    stages.extend(of_steps(&derivation.steps, "", language, fine));
    stages.retain(|own| !own.blocks.is_empty());
    if let Some(last) = stages.last_mut() {
        last.blocks.extend(footer(derivation).map(Block::Footer));
    }
    stages
}

fn of_steps<'a>(steps: &'a [Step], prefix: &str, language: Language, fine: Fine) -> Vec<Stage<'a>> {
    let (mut count, mut stages) = (0, Vec::new());
    let (details, others): (Vec<_>, Vec<_>) =
        steps.iter().partition(|step| step.role == Role::Fine);
    match fine {
        Fine::Shown => stages.extend(fine_stages(&details, prefix, language, fine)),
        Fine::Folded if !details.is_empty() => {
            let blocks = vec![Block::Folded(flat(fine_stages(&details, prefix, language, fine)))];
            stages.push(Stage { role: Role::Fine, is_inner: true, blocks });
        }
        _ => {}
    }
    for step in others {
        let heading = match step.role {
            Role::Working | Role::Fine => {
                count += 1;
                Some(format!("{prefix}{count}."))
            }
            Role::Answer => Some(words(key!("role.answer"), language).into()),
            Role::Test => Some(words(key!("role.test"), language).into()),
            Role::Exercise(number) => {
                Some(format!("{} {number}.", words(key!("role.exercise"), language)))
            }
            Role::Solution(number) => {
                Some(format!("{} {number}.", words(key!("role.solution"), language)))
            }
            Role::Problem | Role::Remark | Role::Plot => None,
        };
        let own = parts_before_details(step, heading.clone(), language, fine);
        let mut blocks = if step.role == Role::Answer { vec![Block::Answer(own)] } else { own };
        let prefix = heading.filter(|_| step.role == Role::Working);
        let mut inner = of_steps(&step.steps, &prefix.unwrap_or_default(), language, fine);
        // A fold comes with its step.
        if inner.first().is_some_and(|own| matches!(own.blocks[..], [Block::Folded(_)])) {
            blocks.append(&mut inner.remove(0).blocks);
        }
        stages.push(Stage { role: step.role, is_inner: false, blocks });
        stages.extend(inner.into_iter().map(|own| Stage { is_inner: true, ..own }));
    }
    stages
}

/// They are numbered 2a, 2b, and within those 2b1, 2b2, so that no other number depends on them.
fn fine_stages<'a>(
    steps: &[&'a Step],
    prefix: &str,
    language: Language,
    fine: Fine,
) -> Vec<Stage<'a>> {
    let (prefix, mut stages) = (prefix.trim_end_matches('.'), Vec::new());
    for (step, position) in steps.iter().zip(0u32..) {
        let heading = if prefix.ends_with(char::is_alphabetic) {
            format!("{prefix}{}.", position + 1)
        } else {
            let letter = char::from(b'a' + (position % 26) as u8).to_string();
            format!("{prefix}{}.", letter.repeat(position as usize / 26 + 1))
        };
        let blocks = parts_before_details(step, Some(heading.clone()), language, fine);
        stages.push(Stage { role: Role::Fine, is_inner: true, blocks });
        stages.extend(of_steps(&step.steps, &heading, language, fine));
    }
    stages
}

/// Fine steps that are shown end in their step's own line, which is then not shown ahead of them.
fn parts_before_details(
    step: &Step,
    heading: Option<String>,
    language: Language,
    fine: Fine,
) -> Vec<Block<'_>> {
    let mut blocks = parts(step, heading, language);
    let is_line = |part: &Part| matches!(part, Part::Claim(Claim::Line(_)));
    if fine == Fine::Shown && !step.steps.is_empty() && step.parts.iter().any(is_line) {
        blocks.pop_if(|block| matches!(block, Block::Display(_)));
    }
    blocks
}

/// The blocks of a step's own parts.
pub(crate) fn parts(step: &Step, heading: Option<String>, language: Language) -> Vec<Block<'_>> {
    let mut blocks: Vec<_> =
        heading.into_iter().map(|heading| Block::Paragraph(Some(heading), Vec::new())).collect();
    for part in &step.parts {
        let block = match part {
            Part::Text(phrase) => Block::Paragraph(None, inlines(phrase, language)),
            Part::Item(phrase) => Block::Item(inlines(phrase, language)),
            Part::Claim(claim) => Block::Display(display(claim, language)),
            Part::Silent(_) | Part::Trusted(_) | Part::Computation(_) => continue,
            Part::Margin(glosses) => {
                let note = match blocks.last_mut() {
                    Some(Block::Display(Display::Numbered(_, _, note))) => Some(note),
                    Some(Block::Display(Display::Lines(all))) => {
                        all.last_mut().map(|own| &mut own.note)
                    }
                    _ => None,
                };
                note.into_iter().for_each(|own| own.push(Inline::Margin(glosses.clone())));
                continue;
            }
            Part::Formula(chain) => Block::Display(line(chain.clone())),
            Part::Set(set) => Block::Display(Display::Set(set)),
            Part::Figure(figure) => Block::Figure(figure),
        };
        match (blocks.last_mut(), block) {
            (Some(Block::Paragraph(_, text)), Block::Paragraph(_, more)) => {
                text.extend((!text.is_empty()).then(|| Inline::Words(" ".into())));
                text.extend(more);
            }
            (Some(Block::Display(Display::Lines(lines))), Block::Display(Display::Lines(more))) => {
                lines.extend(more)
            }
            (
                Some(Block::Display(Display::Matrices(lines))),
                Block::Display(Display::Matrices(more)),
            ) => lines.extend(more),
            (_, Block::Display(Display::Lines(lines))) if lines.is_empty() => {}
            (_, block) => blocks.push(block),
        }
    }
    blocks
}

fn line(chain: Chain) -> Display<'static> {
    Display::Lines(vec![Line { chain, note: Vec::new() }])
}

fn display(claim: &Claim, language: Language) -> Display<'_> {
    let root = |found| root(found, language);
    match claim {
        Claim::Holds(chain) | Claim::Definition(chain) => line(chain.clone()),
        Claim::Equation { label: Some(label), equation, .. } => {
            Display::Numbered(equation.into(), *label, Vec::new())
        }
        Claim::Inequality { label, chain } => Display::Numbered(chain.clone(), *label, Vec::new()),
        Claim::Equation { equation, .. } => line(equation.into()),
        Claim::Determinant { name, rows, value } => {
            Display::Determinant { name: *name, rows, value: value.clone() }
        }
        Claim::Inference(inference) => Display::Lines(
            inference.roots().iter().flat_map(|list| &list.roots).map(root).collect(),
        ),
        Claim::Line(own) => match &own.sides[..] {
            [only] => Display::Continued(only.clone()),
            _ => own.chain().map_or(Display::Lines(Vec::new()), line),
        },
        Claim::Resultant { .. } | Claim::OverTheReals | Claim::Opening(_) => {
            Display::Lines(Vec::new())
        }
        Claim::Matrices(members) => Display::Matrices(vec![matrices::equalities(members)]),
        Claim::Rows(change) => Display::Matrices(vec![matrices::row_change(change)]),
        Claim::Table(table) => Display::Table(table),
        Claim::Roots(list) => Display::Lines(list.roots.iter().map(root).collect()),
        Claim::Solution(found) | Claim::SignChange { root: found, .. } => {
            Display::Lines(vec![root(found)])
        }
        Claim::Throughout { left, relation, right, letter, span } => Display::Lines(vec![Line {
            chain: Chain::of(left).then(*relation, right),
            note: inlines(&say!("note.throughout", letter, span), language),
        }]),
    }
}

fn root(root: &Root, language: Language) -> Line {
    let note = match root.multiplicity {
        1 => Vec::new(),
        2 => inlines(&say!("note.double"), language),
        3 => inlines(&say!("note.triple"), language),
        count => inlines(&say!("note.multiple", count), language),
    };
    Line { chain: root.chain(), note }
}
