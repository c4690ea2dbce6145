//! The footer and `rests_on` say what was established, and no more.

use serde_json::json;

use crate::run;

fn footer(cell: &str) -> String {
    let mut text = String::new();
    let show = |output: resolvent_language::Output| {
        text = render::text(&output.derivation);
        Ok(())
    };
    assert!(resolvent_language::Session::default().run(cell, &Default::default(), show).is_ok());
    text.trim_end().lines().last().unwrap_or_default().into()
}

#[test]
fn a_checked_result_is_named() {
    assert_eq!(footer("%factor x^4 - 1"), "Calculations and result checked exactly.");
    assert_eq!(
        footer("%roots x^5 - x - 1"),
        "Calculations and result checked, exactly or by interval bounds."
    );
    assert!(run("%factor x^4 - 1").get("rests_on").is_none());
}

#[test]
fn a_gap_is_named_and_the_result_is_not_called_checked() {
    let cell = "%factor x^64 + 1";
    assert_eq!(
        footer(cell),
        "Calculations checked exactly. Not proved: that no factor splits further."
    );
    assert!(footer(&format!("{cell} --lang cs")).contains(" Nedokázáno: že "));
    assert_eq!(run(cell)["rests_on"], json!(["irreducibility"]));
}

#[test]
fn a_cited_theorem_is_named_in_its_step_and_even_when_that_is_hidden() {
    let cell = "%powersums x^2 - x - 1";
    let step = &run(cell)["steps"][1];
    assert_eq!(
        (&step["check"], &step["rests_on"]),
        (&json!("none"), &json!(["newton-identities"]))
    );
    assert!(
        footer(&format!("{cell} --detail result"))
            .ends_with("Taken as known: Newton's identities.")
    );
}

#[test]
fn solutions_counted_only_modulo_primes_are_not_called_all() {
    let cyclic = |count: usize| {
        let from = |first: usize| "abcdfg".repeat(2)[first..first + count].to_owned();
        (0..6).map(from).collect::<Vec<_>>().join(" + ")
    };
    let cell = format!("%solve {}; abcdfg = 1", [1, 2, 3, 4, 5].map(cyclic).join("; "));
    let expected = "Proved: each solution listed is one. Not proved: that the Gröbner basis";
    assert!(footer(&cell).starts_with(expected), "{}", footer(&cell));
}
