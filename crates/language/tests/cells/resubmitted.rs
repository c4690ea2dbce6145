//! Answers typed back in, and formulas that need no work.

use derivation::ErrorKind;
use itertools::Itertools;
use resolvent_language::Session;

use crate::{assert_table, run, run_in};

const COMMANDS: [&str; 6] = ["%simplify", "%expand", "%combine", "%factor", "%apart", "%square"];
const FORMULAS: [&str; 14] = [
    "x^2 + 2x + 4",
    "2x^2 - 12x + 7",
    "x - x^2",
    "x^2 + 2xy + 3y^2",
    "x^3 - 2x^2 - 5x + 6",
    "(5x + 2)/(x^2 + x)",
    "(x^2 + x + 3)/(x + 1)",
    "x^4/(x^3 - 1)",
    "1/(x (x + 1)^2)",
    "sqrt(x) (2x^5 + 2x + 2)",
    "2^x (2x^3 - 4x^2 - 10x + 12)",
    "exp(e)^x ((x^2 - 1)/3)",
    "exp(e)^x ((x^2 + 1)/atan(2))",
    "-ln(x) (2 - 2x^2)^2",
];

/// The answer as a formula, or none if the cell is refused.
fn answer(command: &str, formula: &str) -> Option<String> {
    let cell = format!("{command} {formula}");
    let outcome = run_in(&mut Session::default(), &cell);
    assert_ne!(outcome.as_ref().err().map(|error| error.kind), Some(ErrorKind::Internal), "{cell}");
    let result = &outcome.ok()?["result"];
    let power = |own: &serde_json::Value| format!("({})^{}", own[0].as_str().unwrap_or(""), own[1]);
    let product = result["factors"].as_array().map(|all| all.iter().map(power).join(" * "));
    product.or(result["value"].as_str().map(String::from))
}

#[test]
fn every_command_takes_the_answer_of_every_other() {
    let answers = COMMANDS.iter().cartesian_product(FORMULAS).filter_map(|(own, f)| answer(own, f));
    let answers = answers.unique().collect_vec();
    assert!(answers.len() > 2 * FORMULAS.len());
    for (command, formula) in COMMANDS.iter().cartesian_product(&answers) {
        answer(command, formula);
    }
}

#[test]
fn a_finished_form_is_not_undone_and_done_again() {
    for cell in ["%apart 2/x + 3/(x + 1)", "%apart x + 3/(x + 1)", "%square 2(x + 1)^2 + 3"] {
        let page = run(cell).to_string();
        assert!(page.contains(" already.") && !page.contains("common denominator"), "{page}");
    }
}

/// The factors are SymPy's.
#[test]
fn a_polynomial_beside_other_factors_is_split_in_full() {
    let table = "
        sqrt(x) (2x^5 + 2x + 2) => 2; sqrt(x); x^2 + x + 1; x^3 - x^2 + 1
        2^x (2x^3 - 4x^2 - 10x + 12) => 2; 2^x; x + 2; x - 1; x - 3";
    assert_table(table, |formula| {
        let result = &run(&format!("%factor {formula}"))["result"];
        let factors = result["factors"].as_array().into_iter().flatten();
        factors.filter_map(|own| own[0].as_str()).sorted().join("; ")
    });
}
