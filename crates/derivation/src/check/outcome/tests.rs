//! Each kind of outcome is accepted as it is true, and rejected when it is spoiled. The steps stay
//! true throughout, so only the check of the outcome can object.

use algebra::{Decimal, Equation, Expr, Symbol, Value, roots};

use crate::*;

const X: Symbol = Symbol::new('x');
const Y: Symbol = Symbol::new('y');
const Z: Symbol = Symbol::new('z');

/// In `x`, from the leading coefficient down.
fn polynomial(coefficients: &[i64]) -> Expr {
    let terms = coefficients.iter().rev().enumerate();
    Expr::sum(terms.map(|(power, c)| Expr::from(*c) * X.pow(power)))
}

fn numbers(list: &[i64]) -> Vec<Expr> {
    list.iter().map(|own| Expr::from(*own)).collect()
}

fn posed(formulas: impl IntoIterator<Item = Expr>) -> Draft {
    let mut draft = Draft::default();
    draft.problem.equations = formulas.into_iter().map(Equation::zero).collect();
    draft.begin(Role::Answer).begin(Role::Working);
    draft
}

fn on(span: Span, formula: Expr) -> Draft {
    let mut draft = posed([formula]);
    draft.problem.span = Some(span);
    draft
}

/// What an outcome rests on, if it is accepted.
fn verdict(draft: &Draft, outcome: Outcome) -> Result<Vec<Trust>, ErrorKind> {
    draft.clone().finish(outcome).map(|done| done.rests_on).map_err(|error| error.kind)
}

#[track_caller]
fn assert_proved(draft: &Draft, outcome: Outcome) {
    assert_eq!(verdict(draft, outcome), Ok(Vec::new()));
}

#[track_caller]
fn assert_rejected(draft: &Draft, outcome: Outcome) {
    assert_eq!(verdict(draft, outcome), Err(ErrorKind::Internal));
}

/// The outcome must pass with `truth`, and fail with each number raised or lowered.
#[track_caller]
fn assert_tied<const N: usize>(
    draft: &Draft,
    truth: [i64; N],
    outcome: impl Fn([i64; N]) -> Outcome,
) {
    assert!(verdict(draft, outcome(truth)).is_ok(), "the true outcome must be accepted");
    for position in 0..N {
        for change in [1, -1] {
            let mut spoiled = truth;
            spoiled[position] += change;
            assert_eq!(verdict(draft, outcome(spoiled)), Err(ErrorKind::Internal), "{spoiled:?}");
        }
    }
}

/// Claims those roots of the polynomial that have the given closed forms.
fn claim_roots(draft: &mut Draft, polynomial: Expr, values: &[i64], among: Among) -> Vec<Root> {
    let dense = polynomial.value().unwrap().in_powers_of(X).unwrap();
    let certificate = roots::find(&dense, 10).unwrap();
    let root = |(position, value): (usize, &i64)| {
        let all = certificate
            .iter()
            .flat_map(|own| own.roots.iter().map(|root| (root, own.multiplicity)));
        let is_it = |root: &roots::Root| matches!(&root.location, roots::Location::Exact(own) if *own == Value::from(*value));
        let (witness, (_, multiplicity)) = all.enumerate().find(|own| is_it(own.1.0)).unwrap();
        Root {
            multiplicity,
            witness: Some(witness),
            ..Root::exact(X.numbered(position), (*value).into())
        }
    };
    let roots: Vec<Root> = values.iter().enumerate().map(root).collect();
    let certificate = Some(certificate.into());
    draft.claim(Claim::Roots(RootList {
        polynomial,
        letter: X,
        roots: roots.clone(),
        among,
        certificate,
    }));
    roots
}

fn common(value: Expr) -> Common {
    Common { value, cofactors: None, cases: None }
}

#[test]
fn quotients() {
    let draft = posed([polynomial(&[1, 0, 0, 1]), X - 2]);
    let division = |quotient, remainder| Outcome::Division { quotient, remainder };
    assert_tied(&draft, [1, 2, 4, 9], |[a, b, c, r]| division(polynomial(&[a, b, c]), r.into()));
    // The identity holds, but the division is not finished.
    assert_rejected(&draft, division(polynomial(&[1, 2, 0]), polynomial(&[4, 1])));
    assert_tied(&draft, [2, 9, 4], |[point, value, c]| Outcome::Horner {
        point: point.into(),
        value: value.into(),
        quotient: polynomial(&[1, 2, c]),
    });
    assert_tied(&draft, [9, 12, 6, 1], |terms| Outcome::Taylor {
        base: X - 2,
        terms: numbers(&terms),
    });
}

#[test]
fn a_long_identity_is_still_checked() {
    let draft = posed([X.pow(200) - 1, X - 1]);
    assert_tied(&draft, [1], |[c]| {
        let mut quotient = [1; 200];
        quotient[77] = c;
        Outcome::Division { quotient: polynomial(&quotient), remainder: 0.into() }
    });
}

#[test]
fn divisors_and_multiples() {
    let draft = posed([Y * (X - 1).pow(2), Y * (X - 1) * (X + 1)]);
    assert_proved(&draft, Outcome::Gcd(common(Y * (X - 1))));
    for wrong in [X - 1, Y.into(), Y * (X + 1), Y.pow(2) * (X - 1), 0.into()] {
        assert_rejected(&draft, Outcome::Gcd(common(wrong)));
    }
    let least = Y * (X - 1).pow(2) * (X + 1);
    for wrong in [&least * X, &least * Y, Y * (X - 1).pow(2), 0.into()] {
        assert_rejected(&draft, Outcome::Lcm(common(wrong)));
    }
    assert_proved(&draft, Outcome::Lcm(common(least)));
    assert_tied(&draft, [-1, 1], |cofactors| {
        Outcome::Gcd(Common { cofactors: Some(numbers(&cofactors)), ..common(2 * Y * (X - 1)) })
    });
}

#[test]
fn divisors_of_whole_numbers() {
    let draft = posed(numbers(&[12, 18]));
    assert_proved(&draft, Outcome::Gcd(common(6.into())));
    assert_proved(&draft, Outcome::Lcm(common(36.into())));
    for wrong in [3, 12, -6, 72] {
        assert_rejected(&draft, Outcome::Gcd(common(wrong.into())));
        assert_rejected(&draft, Outcome::Lcm(common(wrong.into())));
    }
}

#[test]
fn special_cases() {
    let draft = posed([X.pow(2) - 4, X - Y]);
    let with_case = |when, value| {
        let cases = Some(SpecialCases { values: vec![(when, value)], is_complete: true });
        Outcome::Gcd(Common { cases, ..common(1.into()) })
    };
    assert_tied(&draft, [2, 2], |[y, root]| with_case(Equation::new(Y, y), X - root));
    assert_tied(&draft, [4], |[c]| with_case(Equation::zero(Y.pow(2) - c), X - Y));
    let right = with_case(Equation::new(Y, 2), X - 2);
    assert_eq!(verdict(&draft, right), Ok(vec![Trust::SpecialCases]));
}

#[test]
fn factors() {
    let draft = posed([(X.pow(4) - 1) * (X - 1)]);
    assert_tied(&draft, [1, 2, 1], |[a, power, b]| {
        Outcome::Factors(vec![(X + a, 1), (X - 1, power as usize), (X.pow(2) + b, 1)])
    });
    assert_rejected(&draft, Outcome::Factors(vec![(X.pow(4) - 1, 1), (X - 1, 1)]));
    let rest = (X + 1) * (X.pow(2) + 1);
    assert_proved(&draft, Outcome::Squarefree(vec![(rest.clone(), 1), (X - 1, 2)]));
    assert_rejected(&draft, Outcome::Squarefree(vec![(rest * (X - 1).pow(2), 1)]));
    assert_rejected(&draft, Outcome::Squarefree(vec![(X.pow(4) - 1, 1), (X - 1, 1)]));
    assert_tied(&draft, [1], |[c]| Outcome::FactorsOfForm(vec![X.pow(2) + c]));
}

#[test]
fn irreducibility_is_proved_or_named() {
    let whole = |f: Expr| verdict(&posed([f.clone()]), Outcome::Factors(vec![(f, 1)]));
    for irreducible in
        [X.pow(4) + 1, polynomial(&[1, 0, -10, 0, 1]), X.pow(2) + Y.pow(2), X * Y + 1]
    {
        assert_eq!(whole(irreducible), Ok(Vec::new()));
    }
    for reducible in [X.pow(4) + 4, polynomial(&[1, -1, 0]), X * Y + Y] {
        assert_eq!(whole(reducible), Err(ErrorKind::Internal));
    }
    for unproved in [X.pow(64) + 1, X.pow(2) - Y.pow(2)] {
        assert_eq!(whole(unproved), Ok(vec![Trust::Irreducibility]));
    }
}

#[test]
fn multiple_roots() {
    let f = (X - 1).pow(2) * (X - 2).pow(2) * (X - 3);
    let hudde = |roots, first: i64| Outcome::Hudde {
        progression: [first.into(), 1.into()],
        value: X * f.derivative(X).unwrap(),
        roots,
        is_complete: true,
    };
    let mut draft = posed([f.clone()]);
    let one = claim_roots(&mut draft, (X - 1).pow(2), &[1], Among::All);
    assert_rejected(&draft, hudde(one.clone(), 0));
    let both = claim_roots(&mut draft, ((X - 1) * (X - 2)).pow(2), &[1, 2], Among::All);
    assert_tied(&draft, [0], |[first]| hudde(both.clone(), first));
    assert_rejected(&draft, hudde(one, 0));
    assert_rejected(&draft, hudde(Vec::new(), 0));
}

#[test]
fn interpolation() {
    let through = |value| {
        let points = [[1, 1], [2, 16], [3, 81]].map(|point| point.map(Expr::from)).into();
        Outcome::Interpolant { points, value }
    };
    assert_tied(&posed([]), [25, -60, 36], |all| through(polynomial(&all)));
    assert_rejected(&posed([]), through(X.pow(4)));
}

#[test]
fn symmetric_functions() {
    // The roots are 1, 2 and 3.
    let draft = posed([polynomial(&[2, -12, 22, -12])]);
    assert_tied(&draft, [6, 14, 36, 98], |sums| Outcome::PowerSums(numbers(&sums)));
    assert_tied(&draft, [6, 11, 6], |terms| Outcome::Viete(numbers(&terms)));
    assert_tied(&draft, [64], |[value]| Outcome::Discriminant(value.into()));
    assert_tied(&draft, [1, -6, 11, -6], |all| Outcome::FromPowerSums {
        sums: numbers(&[6, 14, 36]),
        value: polynomial(&all),
    });
    let draft = posed([X.pow(2) - Expr::from(2).sqrt()]);
    assert_tied(&draft, [0, 8], |[a, b]| Outcome::PowerSums(vec![a.into(), Expr::from(b).sqrt()]));
}

#[test]
fn canonical_forms() {
    let form = polynomial(&[3, 0, 18, 6]);
    let mut draft = posed([form.clone()]);
    draft.show(Chain::of(&form).is((X + 2).pow(3) + 2 * (X - 1).pow(3)));
    let sum = |a: Expr, b: Expr| Outcome::Canonical((X + a).pow(3) + b * (X - 1).pow(3));
    assert_tied(&draft, [2, 2], |[a, b]| sum(a.into(), b.into()));
    assert_rejected(&draft, Outcome::Canonical(form));
    let rounded = |digits: i64| Expr::rounded(&Decimal::new(digits, -3));
    assert_tied(&draft, [2000], |[a]| sum(rounded(a), 2.into()));
}

#[test]
fn eliminants_of_a_pair() {
    let mut draft = posed([X.pow(2) - 2, Y * X - 1]);
    let resultant = |c: i64| 1 - Expr::from(c) * Y.pow(2);
    let found = |own: i64, power: i64, c| Elimination {
        eliminant: Y.pow(own) * resultant(2),
        resultant: resultant(c),
        extraneous: Some(Y.pow(power)),
    };
    draft.given(Equation::zero(Y.pow(2) - 2 * Y.pow(4)));
    assert_tied(&draft, [2, 2, 2], |[own, power, c]| Outcome::Elimination(found(own, power, c)));
    // A multiple of the resultant, but not the one that the working has reached.
    assert_rejected(&draft, Outcome::Elimination(found(3, 3, 2)));
    assert_tied(&draft, [2, 2, 2], |[own, power, c]| {
        Outcome::Comparison(vec![("one", found(0, 0, 2)), ("other", found(own, power, c))])
    });
    draft.claim(Claim::Determinant {
        name: None,
        rows: vec![vec![resultant(2)]],
        value: resultant(2),
    });
    assert_tied(&draft, [2, 2], |[a, b]| Outcome::CommonRoots {
        conditions: vec![resultant(a)],
        resultant: resultant(b),
    });
}

#[test]
fn eliminants_of_a_system() {
    let system = [X - Y, X - Z, Y + 1];
    let mut draft = posed(system.clone());
    for formula in system.into_iter().chain([Y - Z, Y + Z]) {
        draft.given(Equation::zero(formula));
    }
    let left = |condition| Outcome::Eliminants { letters: vec![X], conditions: vec![condition] };
    assert_eq!(verdict(&draft, left(Y - Z)), Ok(vec![Trust::Elimination]));
    let pair = [Y, Z].map(|root| vec![-root, 1.into()]);
    draft.claim(Claim::Resultant { pair, value: Some(Y - Z) });
    assert_proved(&draft, left(Y - Z));
    assert_proved(&draft, left(Y + 1));
    assert_eq!(verdict(&draft, left(Y + Z)), Ok(vec![Trust::Elimination]));
    assert_rejected(&draft, left(Y - 2 * Z));
    assert_rejected(&draft, left(X - Y));
}

#[test]
fn removed_radicals() {
    let root = Expr::from(X).sqrt();
    let mut draft = posed([&root - 2]);
    let [main, power] = [Y - 2, Y.pow(2) - X].map(|own| draft.given(Equation::zero(own)));
    draft.derive(Combination::multiple(Y + 2, main).plus(-1, power), Equation::zero(X - 4));
    let freed = |meaning, value| Outcome::Rationalized { radicals: vec![(Y, meaning)], value };
    assert_proved(&draft, freed(root.clone(), X - 4));
    assert_tied(&draft, [4], |[c]| freed(root.clone(), X - c));
    assert_eq!(verdict(&draft, freed(-root, X - 4)), Ok(vec![Trust::Elimination]));
}

#[test]
fn counts_of_roots() {
    let f = (X - 1).pow(2) * (X - 3) * (X + 2);
    assert_tied(&posed([f.clone()]), [3, 1], |[positive, negative]| Outcome::Descartes {
        positive: positive as usize,
        negative: negative as usize,
    });
    for (span, count) in [(Span::closed(1, 4), 3), (Span::open(1, 4), 1)] {
        let draft = on(span, f.clone());
        assert_tied(&draft, [count], |[count]| Outcome::Budan(count as usize));
        // (3u)²(u - 2)(6u + 3)
        assert_tied(&draft, [count, -54, -81, 54], |[count, a, b, c]| Outcome::Mobius {
            count: count as usize,
            transformed: numbers(&[0, 0, a, b, c]),
        });
    }
}

#[test]
fn sturm_chains() {
    let f = polynomial(&[3, -8, 0, 0, 8]);
    let sturm = |count: i64, rest: &[Expr]| Outcome::Sturm {
        count: count as usize,
        chain: [f.clone(), polynomial(&[1, -2, 0, 0])].into_iter().chain(rest.to_vec()).collect(),
    };
    let draft = posed([f.clone()]);
    assert_tied(&draft, [2, 2, 2], |[count, a, b]| {
        sturm(count, &[X.pow(2) - a, Expr::from(b) - X, (-1).into()])
    });
    assert_rejected(&draft, sturm(2, &[X.pow(2) - 2, 2 - X]));
    assert_rejected(&draft, sturm(4, &[X.pow(2) - 2, 2 - X, 1.into()]));
    for (span, count) in [(Span::closed(0, 1), 1), (Span::open(0, 1), 0)] {
        assert_tied(&on(span, X.pow(2)), [count], |[count]| Outcome::Sturm {
            count: count as usize,
            chain: vec![X.pow(2), X.into()],
        });
    }
}

#[test]
fn bounds_must_hold() {
    let draft = posed([(X - 5) * (X + 3)]);
    let right = [[-3, 5], [-16, 16], [-5, 16], [-5, 16]];
    let bounds = |all: [[i64; 2]; 4]| Outcome::Bounds(all.map(|ends| ends.map(Expr::from)));
    assert_proved(&draft, bounds(right));
    for rule in 0..4 {
        for (side, wrong) in [(0, -2), (0, 0), (1, 4), (1, 0), (1, -9)] {
            let mut all = right;
            all[rule][side] = wrong;
            assert_rejected(&draft, bounds(all));
        }
    }
}

#[test]
fn stability() {
    let stable = posed([polynomial(&[2, 4, 8, 6, 3])]);
    assert_proved(&stable, Outcome::Hurwitz(Stability::Stable));
    assert_rejected(&stable, Outcome::Hurwitz(Stability::Unstable));
    let unstable = posed([polynomial(&[1, 1, 1, 2])]);
    assert_proved(&unstable, Outcome::Hurwitz(Stability::Unstable));
    assert_rejected(&unstable, Outcome::Hurwitz(Stability::Stable));
    let draft = posed([polynomial(&[1, 2, 3, 0]) + Y]);
    assert_tied(&draft, [6], |[c]| {
        let minor = Expr::from(c) - Y;
        Outcome::Hurwitz(Stability::Provided(vec![minor.clone(), Y * minor]))
    });
    assert_rejected(&draft, Outcome::Hurwitz(Stability::Provided(vec![6 - Y])));
}

#[test]
fn lists_of_roots() {
    let f = (X - 1) * (X - 3);
    let mut draft = posed([f.clone()]);
    assert_rejected(&draft, Outcome::Roots(Vec::new()));
    assert_rejected(&draft, Outcome::EveryNumber);
    let some = claim_roots(&mut draft, f.clone(), &[1], Among::Some);
    assert_rejected(&draft, Outcome::Roots(some.clone()));
    assert_rejected(&draft, Outcome::RationalRoots(some.clone()));
    let foreign = claim_roots(&mut draft, X - 1, &[1], Among::All);
    assert_rejected(&draft, Outcome::Roots(foreign));
    let within = claim_roots(&mut draft, f.clone(), &[1], Among::Within(Span::open(0, 2)));
    assert_rejected(&draft, Outcome::Roots(within));
    let all = claim_roots(&mut draft, f, &[1, 3], Among::All);
    assert_rejected(&draft, Outcome::Roots(some));
    assert_proved(&draft, Outcome::Roots(all.clone()));
    assert_proved(&draft, Outcome::RationalRoots(all));
}

#[test]
fn a_root_modulo_every_prime_is_no_proof() {
    let f = (X.pow(2) - 2) * (X.pow(2) - 3) * (X.pow(2) - 6);
    assert_eq!(
        verdict(&posed([f]), Outcome::RationalRoots(Vec::new())),
        Ok(vec![Trust::RationalRoots])
    );
    assert_proved(&posed([X.pow(2) - 2]), Outcome::RationalRoots(Vec::new()));
}

#[test]
fn separating_intervals() {
    let (f, span) = ((X - 1) * (X - 3) * (X - 5), Span::closed(0, 3));
    let mut draft = on(span.clone(), f.clone());
    claim_roots(&mut draft, f, &[1, 3], Among::Within(span));
    let intervals =
        |all: &[[i64; 2]]| Outcome::Separation(all.iter().map(|own| own.map(Expr::from)).collect());
    assert_proved(&draft, intervals(&[[0, 2], [2, 4]]));
    for wrong in [&[[0, 2]][..], &[[0, 1], [2, 4]], &[[0, 4], [2, 4]], &[[0, 2], [2, 6]]] {
        assert_rejected(&draft, intervals(wrong));
    }
}

#[test]
fn iterations() {
    let mut draft = posed([X.pow(2) - 4]);
    let mut table = Table::grid([Cell::heading(X)]);
    for value in numbers(&[9, 5, 3]) {
        table.row([Cell::Value { shown: value.clone(), of: value }]);
    }
    draft.claim(Claim::Table(table));
    let run = |roots, iterates: &[i64]| {
        Outcome::Iteration(Iteration {
            roots,
            iterates: numbers(iterates),
            converged: None,
            is_complete: true,
        })
    };
    assert_tied(&draft, [2, 2, 5, 3], |[exact, decimal, first, second]| {
        let decimal = Root::decimal(Y, Expr::from(decimal).approximate(10).unwrap());
        run(vec![Root { exact: Some(exact.into()), ..decimal }], &[first, second])
    });
    assert_rejected(&draft, run(Vec::new(), &[9, 3]));
    let foreign = claim_roots(&mut draft, X - 3, &[3], Among::Some);
    assert_rejected(&draft, run(foreign, &[5, 3]));
    let own = claim_roots(&mut draft, X.pow(2) - 4, &[2], Among::Some);
    assert_rejected(&draft, run(vec![Root { multiplicity: 2, ..own[0].clone() }], &[5, 3]));
    assert_proved(&draft, run(own, &[5, 3]));
}

#[test]
fn continued_fractions() {
    let fraction = |terms: &[i64]| {
        let nested = numbers(terms).into_iter().rev().reduce(|rest, term| term + 1 / rest);
        Outcome::ContinuedFraction { terms: numbers(terms), convergent: nested.unwrap() }
    };
    let draft = posed([Symbol::PI.into()]);
    assert_tied(&draft, [3, 7, 15], |terms| fraction(&terms));
    assert_tied(&draft, [22], |[top]| Outcome::ContinuedFraction {
        terms: numbers(&[3, 7]),
        convergent: Expr::from(top) / 7,
    });
    let mut draft = on(Span::open(0, 9), X.pow(2) - 4);
    claim_roots(&mut draft, X.pow(2) - 4, &[2], Among::Some);
    assert_tied(&draft, [2], |terms| fraction(&terms));
    claim_roots(&mut draft, X.pow(2) - 4, &[-2], Among::Some);
    assert_rejected(&draft, fraction(&[-2]));
}
