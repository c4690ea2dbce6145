//! What an eliminant says, and how it differs from the resultant.

use algebra::{Equation, Expr, Matrix, Node, Value};
use derivation::{
    Argument, Chain, Claim, Combination, Elimination, Label, Outcome, Result, Role, say,
};
use itertools::Itertools;

use super::eliminant::Eliminant;
use crate::board::{Board, MAX_ORDER, Stated, brief};

/// A resultant with more terms is not written out again in the test.
const MAX_REPEATED_TERMS: usize = 24;

/// A longer number does not fit in a sentence.
const MAX_INLINE_BITS: u64 = 100;

pub(super) fn of_pair(
    board: &mut Board,
    f: &Stated,
    g: &Stated,
    eliminant: &Eliminant,
) -> Result<Outcome> {
    let is_determinant = eliminant.is_by_definition;
    let resultant = if is_determinant {
        eliminant.value.clone()
    } else {
        f.polynomial.resultant(&g.polynomial)?
    };
    let extraneous = eliminant.value.over(&resultant).ok();
    board.begin(Role::Answer);
    match &extraneous {
        None => common_factor(board, f, g)?,
        Some(_) if !has_letters(&resultant, f, g) => {
            board.say(say!(
                "eliminate.coprime",
                fact = Chain::of(board.write(&resultant)).differs_from(0)
            ));
            if let Some(factor) = extraneous.as_ref().filter(|factor| !factor.pow(2).is_one()) {
                let product = Chain::of(board.write(&eliminant.value))
                    .is(board.write(factor) * board.write(&resultant));
                board.say(if product.first.longest_numeral() < MAX_INLINE_BITS {
                    say!("eliminate.numerical-factor", product)
                } else {
                    say!("eliminate.large-factor")
                });
            }
        }
        Some(extraneous) => condition(board, eliminant, &resultant, extraneous)?,
    }
    if extraneous.is_some()
        && [f, g]
            .iter()
            .all(|equation| !equation.polynomial.leading().is_constant() && equation.degree() > 0)
    {
        let leads = [f, g].map(|equation| board.write(&equation.polynomial.leading()));
        board.remark(say!("eliminate.leading", leads = Argument::all(leads.into_iter().dedup())));
    }
    super::weights::remark(board, f, g, &resultant);
    if !is_determinant {
        test(board, f, g, &resultant);
    }
    // A formula or determinant that used no multiplier must be the resultant, up to its sign.
    if eliminant.label.is_none() && eliminant.multipliers.is_empty() && eliminant.cause.is_none() {
        let sign = if eliminant.value == -&resultant { -1 } else { 1 };
        board.verify(board.write(&eliminant.value), board.write(&(&resultant * sign)));
    }
    Ok(Outcome::Elimination(result(board, &eliminant.value, &resultant)))
}

pub(super) fn result(board: &Board, eliminant: &Value, resultant: &Value) -> Elimination {
    Elimination {
        eliminant: board.write(eliminant),
        resultant: board.write(resultant),
        extraneous: eliminant.over(resultant).ok().map(|factor| board.write(&factor)),
    }
}

/// `e` counts as a letter among other letters.
fn has_letters(resultant: &Value, f: &Stated, g: &Stated) -> bool {
    let is_numerical = f.polynomial.is_numerical() && g.polynomial.is_numerical();
    !resultant.is_constant() || (!is_numerical && resultant.contains(algebra::Symbol::E))
}

fn common_factor(board: &mut Board, f: &Stated, g: &Stated) -> Result<()> {
    if let Some(empty) = [f, g].into_iter().find(|equation| equation.polynomial.is_zero()) {
        board.say(say!("eliminate.identity", label = empty.label));
        return Ok(());
    }
    let common = f.polynomial.gcd(&g.polynomial).to_value(f.letter).numerator().primitive().1;
    board.say(say!("eliminate.common", factor = board.write(&common), letter = f.letter));
    for equation in [f, g] {
        let cofactor = equation.polynomial.to_value(f.letter).over(&common)?;
        board.rewrite(
            Combination::of(equation.label),
            Equation::zero(board.write(&cofactor) * board.write(&common)),
        );
    }
    Ok(())
}

fn condition(
    board: &mut Board,
    eliminant: &Eliminant,
    resultant: &Value,
    extraneous: &Value,
) -> Result<()> {
    let sign = if resultant.primitive().0 < num_traits::Zero::zero() { -1 } else { 1 };
    let (resultant, extraneous) = (resultant * sign, extraneous * sign);
    let (written, factor) = (board.write(&resultant), board.write(&extraneous));
    if extraneous.pow(2).is_one() {
        board.say(say!("eliminate.condition"));
        board.verify(board.write(&eliminant.value), factor * &written);
        board.display(Chain::from(&Equation::zero(written.boxed())));
        if !extraneous.is_one() {
            board.say(say!("eliminate.negated"));
        }
        if !eliminant.is_by_definition {
            board.say(say!("eliminate.no-extraneous"));
        }
        return Ok(());
    }
    let framed = if matches!(written.node(), Node::Sum(_)) {
        Expr::new(Node::Product(vec![written]))
    } else {
        written
    };
    let factored = Equation::zero(&factor * framed.boxed());
    board.say(say!("eliminate.boxed"));
    if let Some(label) = eliminant.label {
        board.rewrite(Combination::of(label), factored);
    } else {
        board.verify(board.write(&eliminant.value), &factored.left);
        board.display((&factored).into());
    }
    let factor = brief(&factor, say!("eliminate.outside-box"));
    let origins = eliminant.multipliers.iter().filter(|(multiplier, _)| {
        if extraneous.is_constant() {
            !multiplier.pow(2).is_one()
        } else {
            !multiplier.gcd(&extraneous).is_constant()
        }
    });
    let origins = origins.map(|origin| origin.1).collect_vec();
    if let Some(cause) = eliminant.cause.clone() {
        board.say(say!("eliminate.caused", factor, cause));
    } else if !extraneous.denominator().is_one() {
        board.say(say!("eliminate.fractional", factor));
    } else if origins.is_empty() || extraneous.is_constant() {
        board.say(say!("eliminate.harmless", factor));
    } else {
        board.say(say!("eliminate.extraneous", factor, labels = Argument::all(origins)));
        false_solution(board, &resultant, &extraneous)?;
    }
    Ok(())
}

/// Names a value at which the extraneous factor vanishes and the resultant does not.
fn false_solution(board: &mut Board, resultant: &Value, extraneous: &Value) -> Result<()> {
    let Ok(letter) = resultant.variables().union(&extraneous.variables()).copied().exactly_one()
    else {
        return Ok(());
    };
    let roots = extraneous
        .in_powers_of(letter)
        .filter(|factor| factor.is_rational())
        .unwrap_or_default()
        .rational_roots();
    for root in roots.into_iter().map(Value::from) {
        let Ok(value) = resultant.substitute(letter, &root) else { continue };
        let at = board.write(&root);
        if !value.is_zero() {
            let substituted = board.write(resultant).substitute(letter, &at);
            board.silently(Claim::Holds(
                Chain::of(substituted).is(board.write(&value)).differs_from(0),
            ));
            board.say(say!(
                "eliminate.false-solution",
                point = Equation::new(letter, at),
                value = board.write(&value)
            ));
            break;
        }
    }
    Ok(())
}

fn test(board: &mut Board, f: &Stated, g: &Stated, resultant: &Value) {
    let (size, f, g) = (f.degree() + g.degree(), &f.polynomial, &g.polynomial);
    if size <= MAX_ORDER && resultant.term_count() <= MAX_REPEATED_TERMS {
        let is_negated =
            !resultant.is_constant() && resultant.primitive().0 < num_traits::Zero::zero();
        board.test(if is_negated {
            say!("eliminate.test-negated")
        } else {
            say!("eliminate.test")
        });
        board.show_determinant(None, &Matrix::sylvester(f, g), resultant);
        return;
    }
    board.test(say!("eliminate.test-summary", size));
    board.verify_resultant(f, g, Some(resultant));
}

/// The eliminant as a numbered equation, freed of an extraneous factor that holds a letter.
pub fn without_extraneous(
    board: &mut Board,
    eliminant: &Eliminant,
    f: &Stated,
    g: &Stated,
) -> Result<(Label, Value)> {
    let label = eliminant.numbered(board);
    if eliminant.is_by_definition {
        return Ok((label, eliminant.value.clone()));
    }
    let resultant = f.polynomial.resultant(&g.polynomial)?;
    let Some(factor) = eliminant.value.over(&resultant).ok().filter(|factor| !factor.is_constant())
    else {
        return Ok((label, eliminant.value.clone()));
    };
    let written = board.write(&factor);
    board.step(say!(
        "eliminate.drop",
        label,
        factor = brief(&written, say!("eliminate.long-factor"))
    ));
    board.verify_resultant(&f.polynomial, &g.polynomial, Some(&resultant));
    let equation = Equation::zero(board.write(&resultant));
    Ok((board.derive(Combination::of(label).over(written), equation), resultant))
}
