//! Answers that only a checker of the whole route gets right.

use serde_json::{Value, json};

use crate::{assert_table, run};

fn result(cell: &str) -> Value {
    run(cell)["result"].clone()
}

#[test]
fn a_root_with_a_parameter_is_real_where_it_is_listed() {
    for cell in ["ln(x^2 + a^2 + 1) = 0", "%solve x^2 + a^2 = 0 --real"] {
        let text = result(cell).to_string();
        assert!(text.contains(r#""exact":"0""#) && text.contains("a = 0"), "{text}");
        assert!(!text.contains("i*") && !text.contains("*i"), "{text}");
    }
}

#[test]
fn solutions_that_fill_an_interval() {
    let pieces = |cell: &str| {
        let found = result(cell);
        assert_eq!(found["proved"], json!(true), "{cell}");
        let piece = |own: &Value| format!("{} {} {}", own["from"], own["to"], own["closed"]);
        found["set"].as_array().unwrap().iter().map(piece).collect::<String>().replace('"', "")
    };
    assert_table(
        "abs(cbrt(1/(2 - sqrt(x)))) = cbrt(1/(2 - sqrt(x))) => 0 4 [true,false]
        asin x + acos x = pi/2 => -1 1 [true,true]
        asin(sin x) = x => -pi/2 pi/2 [true,true]",
        pieces,
    );
}

#[test]
fn a_search_that_runs_out_is_not_called_proved() {
    let found = result("ln(tan(x^2)) = x");
    assert_eq!((&found["complete"], &found["proved"]), (&json!(false), &json!(false)));
    assert_eq!(found["rests_on"], json!(["unsearched-range"]));
}

#[test]
fn the_first_wrong_line_of_a_working() {
    assert_table(
        "abs(x) = abs(c)⏎x = c or x = -c => null
        ln x = ln c + ln 2⏎x = 2c => null
        2(x + 1) = 2x + 2⏎all => null
        x + 1 = x⏎none => null
        x^2 = 25⏎(x = 5) or (x = -5) => null
        3x = 12⏎y = 5 => 2
        2(x + 3) = 2x + 1⏎2x + 3 = 2x + 1⏎3 = 1 => 2",
        |lines| result(&format!("%%check\n{lines}"))["line"].to_string(),
    );
}

/// The root of cos x = x is 0.73908513321516…, and that of x⁵ = x + 1 is 1.16730397826141….
#[test]
fn a_root_without_a_closed_form_is_rounded_in_a_condition() {
    for (cell, decimal) in [
        ("sqrt(x - a)(cos x - x) = 0", "0.7390851332 - a >= 0"),
        ("(cos x - x)/(x - a) = 0", "a = 0.7390851332"),
        ("(x^5 - x - 1)/(x - a) = 0", "a = 1.167303978"),
    ] {
        let output = crate::run(cell).to_string();
        assert!(output.contains(decimal) && !output.contains('¤'), "{output}");
    }
}
