//! The ways of spoiling a tree. Each gives every mutant of its kind.

use algebra::isolation::Finding;
use algebra::number::dyadic;
use algebra::{Equation, Expr, Symbol, Value};
use derivation::Root;
use derivation::solving::{Isolation, Leaf, Move, Statement};

use crate::inequalities::{drop_a_piece, open_or_close, turn};
use crate::tree::{Node, Proof};

type Mutation = fn(&Proof) -> Vec<Proof>;

pub(crate) const KINDS: [(&str, Mutation); 10] = [
    ("drop a root", |proof| proof.mutants(drop_a_root)),
    ("add a root", |proof| proof.mutants(add_a_root)),
    ("drop a case", |proof| proof.mutants(drop_a_case)),
    ("forget a domain condition", forget_a_condition),
    ("take an implication for an equivalence", |proof| proof.mutants(as_equivalence)),
    ("change a period", |proof| proof.mutants(change_a_period)),
    ("leave a gap in an isolation", |proof| proof.mutants(leave_a_gap)),
    ("open or close an end", |proof| proof.mutants(open_or_close)),
    ("give the wrong direction", |proof| proof.mutants(turn)),
    ("drop a piece", |proof| proof.mutants(drop_a_piece)),
];

/// The list without each of its items in turn, and that item's position.
fn shortened<T: Clone>(items: &[T]) -> impl Iterator<Item = (Vec<T>, usize)> {
    (0..items.len())
        .map(|position| ([&items[..position], &items[position + 1..]].concat(), position))
}

fn leaves(node: &Node, leaves: impl IntoIterator<Item = Leaf>) -> Vec<Node> {
    leaves.into_iter().map(|leaf| node.with(Move::Leaf(leaf))).collect()
}

fn without_branch(node: &Node, by: Move, position: usize) -> Node {
    node.with(by).changed(|own| drop(own.below.remove(position)))
}

/// The isolation without the zero that a piece may hold.
fn emptied(isolation: &Isolation, position: usize) -> Isolation {
    let mut own = isolation.clone();
    if std::mem::replace(&mut own.pieces[position].finding, Finding::NoZero) == Finding::Crossing {
        let before =
            own.pieces[..position].iter().filter(|piece| piece.finding == Finding::Crossing);
        own.crossings.remove(before.count());
    }
    own
}

fn drop_a_root(node: &Node) -> Vec<Node> {
    let never = || {
        node.statement
            .equation()
            .map(|own| Leaf::Never { form: own.difference(), unless: 1.into() })
    };
    match &node.by {
        Move::Invert(values) => {
            shortened(values).map(|(rest, k)| without_branch(node, Move::Invert(rest), k)).collect()
        }
        Move::Leaf(Leaf::Linear { .. } | Leaf::Identity) => leaves(node, never()),
        Move::Leaf(Leaf::RealRoots(roots)) => {
            leaves(node, shortened(roots).map(|own| Leaf::RealRoots(own.0)))
        }
        Move::Leaf(Leaf::Roots(list)) => {
            let rest = shortened(&list.roots)
                .map(|own| derivation::RootList { roots: own.0, ..list.clone() });
            leaves(node, rest.map(Leaf::Roots))
        }
        Move::Leaf(Leaf::Isolation(own)) => {
            let has_zero =
                |k: &usize| !matches!(own.pieces[*k].finding, Finding::NoZero | Finding::Unknown);
            leaves(
                node,
                (0..own.pieces.len()).filter(has_zero).map(|k| Leaf::Isolation(emptied(own, k))),
            )
        }
        Move::Leaf(Leaf::Count(census)) => {
            let (mut all, census) = (Vec::new(), || census.clone());
            for (points, _) in shortened(&census().points) {
                all.push(derivation::solving::Census { points, ..census() });
            }
            for (families, _) in shortened(&census().families) {
                all.push(derivation::solving::Census { families, ..census() });
            }
            leaves(node, all.into_iter().map(Leaf::Count))
        }
        // A free unknown is pinned to 0.
        Move::Leaf(Leaf::Rank { rows, values }) => {
            let free = values
                .iter()
                .flat_map(|own| own.1.variables())
                .find(|x| Symbol::UNKNOWNS.contains(x));
            let pinned = |x: Symbol| {
                let values = values
                    .iter()
                    .map(|own| (own.0, own.1.substitute(x, &Value::zero()).expect("a polynomial")));
                let values = values.chain([(x, Value::zero())]).collect();
                Leaf::Rank { rows: [&rows[..], &[0]].concat(), values }
            };
            leaves(node, free.map(pinned))
        }
        _ => Vec::new(),
    }
}

fn add_a_root(node: &Node) -> Vec<Node> {
    let stranger = Expr::from(7) / 11;
    match &node.by {
        Move::Invert(values) if !values.is_empty() => {
            let mut extra = values[0].clone();
            match &mut extra {
                Statement::Periodic { equation, .. } => equation.right = stranger.clone(),
                Statement::Relation(condition) => condition.right = stranger.clone(),
                _ => {}
            }
            let more = node.with(Move::Invert([&values[..], &[extra]].concat()));
            let period = if let Statement::Periodic { period, .. } = &values[0] {
                Some(period.clone())
            } else {
                None
            };
            let solved = node.with(Move::Leaf(Leaf::Linear { value: stranger, period }));
            vec![more.changed(|own| own.below.push(Some(solved)))]
        }
        Move::Leaf(Leaf::Never { .. } | Leaf::Nowhere) => {
            leaves(node, [Leaf::Identity, Leaf::Linear { value: stranger, period: None }])
        }
        Move::Leaf(Leaf::Linear { value, period }) => {
            leaves(node, [Leaf::Linear { value: value + &stranger, period: period.clone() }])
        }
        Move::Leaf(Leaf::RealRoots(roots)) => {
            leaves(node, [Leaf::RealRoots([&roots[..], &[stranger]].concat())])
        }
        Move::Leaf(Leaf::Roots(list)) => {
            let mut more = list.clone();
            more.roots.push(Root { witness: Some(0), ..Root::exact(Symbol::new('r'), stranger) });
            leaves(node, [Leaf::Roots(more)])
        }
        Move::Leaf(Leaf::Isolation(isolation)) => {
            let with_zero = |position: usize| {
                let mut own = isolation.clone();
                let piece =
                    Some(&mut own.pieces[position]).filter(|own| own.finding == Finding::NoZero)?;
                piece.finding =
                    Finding::Exactly((&dyadic(piece.ends[0].midpoint(piece.ends[1]))?).into());
                Some(Leaf::Isolation(own))
            };
            leaves(node, (0..isolation.pieces.len()).filter_map(with_zero))
        }
        // A point is listed twice, or once more beside its place.
        Move::Leaf(Leaf::Count(census)) => {
            let more =
                census.points.iter().flat_map(|own| [0, 1].map(|shift| (own.clone(), shift)));
            let more = more.map(|(mut extra, shift)| {
                extra.values[0].1 = &extra.values[0].1 + Value::from(shift);
                let mut own = census.clone();
                own.points.push(extra);
                Leaf::Count(own)
            });
            leaves(node, more)
        }
        // An equation is forgotten, which sets an unknown free.
        Move::Leaf(Leaf::Rank { rows, values }) if !rows.is_empty() => {
            leaves(node, [Leaf::Rank { rows: rows[1..].to_vec(), values: values[1..].to_vec() }])
        }
        _ => Vec::new(),
    }
}

fn drop_a_case(node: &Node) -> Vec<Node> {
    let mut all: Vec<_> = match &node.by {
        Move::Cases(cases) => {
            shortened(cases).map(|(rest, k)| without_branch(node, Move::Cases(rest), k)).collect()
        }
        Move::Factors { constant, factors } => shortened(factors)
            .map(|(rest, k)| {
                // The factor that is dropped is divided by.
                let constant = constant * factors[k].0.pow(factors[k].1);
                without_branch(node, Move::Factors { constant, factors: rest }, k)
            })
            .collect(),
        _ => Vec::new(),
    };
    let branches = (0..node.below.len()).filter(|_| node.below.len() > 1);
    all.extend(branches.map(|position| node.changed(|own| own.below[position] = None)));
    all.extend(shortened(&node.special).map(|(special, _)| Node { special, ..node.clone() }));
    all
}

fn forget_a_condition(proof: &Proof) -> Vec<Proof> {
    let x = proof.problem.unknowns[0];
    let domain = |node: &Node| {
        node.statement.gaps().iter().flat_map(|gap| gap.domain(proof.problem.universe)).count()
    };
    // A later line, which has a wider domain, is taken for the problem.
    let lines = std::iter::successors(Some(&proof.root), |node| match &node.below[..] {
        [only] => only.as_ref(),
        _ => None,
    });
    let wider = lines.filter(|node| domain(node) < domain(&proof.root)).map(|node| {
        let mut own = proof.clone();
        own.root = node.clone();
        own.problem.statement = node.statement.clone();
        own
    });
    let moves = proof.mutants(|node| match (&node.by, node.statement.equation()) {
        // A case is solved without its condition.
        (Move::Cases(_), _) => node.below.iter().flatten().cloned().collect(),
        // A line is written so that it has no value at its root, as `log x²` is as `2 log x`.
        (Move::Leaf(Leaf::Linear { value, period: None }), Some(own))
            if own.difference().contains(x) =>
        {
            let to = Equation::new(own.left * (x - value) / (x - value), own.right);
            let by = Move::Equivalent { multiplier: 1.into(), divisor: 1.into(), to: to.clone() };
            let back = Move::Equivalent {
                multiplier: 1.into(),
                divisor: 1.into(),
                to: node.statement.equation().expect("an equation"),
            };
            let narrowed = Node {
                statement: (&to).into(),
                below: vec![Some(node.clone())],
                ..node.with(back)
            };
            vec![Node { below: vec![Some(narrowed)], ..node.with(by) }]
        }
        _ => Vec::new(),
    });
    wider.chain(moves).collect()
}

fn as_equivalence(node: &Node) -> Vec<Node> {
    let (multiplier, to) = match (&node.by, node.statement.equation()) {
        (Move::Implies { multiplier, to }, _) => (multiplier.clone(), to),
        (Move::Raise { power: 2, to }, Some(own)) => (own.left + own.right, to),
        _ => return Vec::new(),
    };
    vec![node.with(Move::Equivalent { multiplier, divisor: 1.into(), to: to.clone() })]
}

/// The node with every period in it and below it changed alike, so that the lines agree with each other.
fn rescaled(node: &Node, scale: &impl Fn(&Value) -> Value) -> Node {
    node.changed(|own| {
        match &mut own.by {
            Move::Invert(values) => values.iter_mut().for_each(|value| {
                if let Statement::Periodic { period, .. } = value {
                    *period = scale(period);
                }
            }),
            Move::Leaf(Leaf::Linear { period, .. } | Leaf::Isolation(Isolation { period, .. })) => {
                *period = period.as_ref().map(scale)
            }
            _ => {}
        }
        own.below.iter_mut().flatten().for_each(|below| *below = rescaled(below, scale));
    })
}

fn change_a_period(node: &Node) -> Vec<Node> {
    let has_period = match &node.by {
        Move::Invert(values) => matches!(values.first(), Some(Statement::Periodic { .. })),
        Move::Leaf(Leaf::Linear { period, .. } | Leaf::Isolation(Isolation { period, .. })) => {
            period.is_some()
        }
        _ => false,
    };
    let both = [rescaled(node, &|period| period * 2), rescaled(node, &|period| period / 2)];
    both.into_iter().filter(|_| has_period).collect()
}

fn leave_a_gap(node: &Node) -> Vec<Node> {
    let Move::Leaf(Leaf::Isolation(isolation)) = &node.by else { return Vec::new() };
    let without = |position: usize| {
        let mut own = emptied(isolation, position);
        own.pieces.remove(position);
        own
    };
    let none = Isolation { pieces: Vec::new(), crossings: Vec::new(), ..isolation.clone() };
    leaves(node, (0..isolation.pieces.len()).map(without).chain([none]).map(Leaf::Isolation))
}
