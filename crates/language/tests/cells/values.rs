//! Values as a teacher writes them. The expected ones are textbook identities.

use crate::{assert_table, run, value};

#[test]
fn surds() {
    let table = "
        sqrt(12) => 2*sqrt(3)
        1/sqrt(2) => sqrt(2)/2
        1/(sqrt(3) - 1) => (1 + sqrt(3))/2
        1/(cbrt(2) - 1) => 1 + cbrt(2) + cbrt(4)
        sqrt(2) sqrt(6) => 2*sqrt(3)
        sqrt(5 + 2sqrt(6)) => sqrt(2) + sqrt(3)
        cbrt(2 + 11i) => 2 + i
        cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) => 1
        sqrt(-121) => 11*i
        (-8)^(1/3) + (-8)^(2/3) => 2
        sqrt(x^2) => abs(x)";
    assert_table(table, value);
}

#[test]
fn functions_and_sums() {
    let table = "
        sin 30° + cos(pi/3) + tg 45° => 2
        cos(pi/12) => (sqrt(2) + sqrt(6))/4
        cos(pi/6)^2 + cos(pi/10)^2 + sin(pi/10)^2 => 7/4
        acos(-1/2) => 2*pi/3
        log 1000 + log_2 0,25 + ln e => 2
        e^(i pi) => -1
        sum(k^2, k, 1, 10) => 385
        sum(i, i, 1, 4) => 10
        sum(1/2^k, k, 0, inf) => 2
        2^3^2 => 512";
    assert_table(table, value);
}

#[test]
fn polynomials_and_fractions() {
    let table = "
        (x + 1)^3 => x^3 + 3*x^2 + 3*x + 1
        (a - b)(a + b) => a^2 - b^2
        (x^2 - 1)/(x - 1) => x + 1
        1/x + 1/y => (x + y)/(x*y)
        0,1 + 0,2 => 0.3
        (1 + i)/(1 - i) => i";
    assert_table(table, value);
}

#[test]
fn digits_are_right() {
    let digits = |formula: &str| {
        run(&format!("%set digits 30\n{formula}"))["result"]["re"]
            .as_str()
            .unwrap_or_default()
            .to_owned()
    };
    let table = "
        pi => 3.14159265358979323846264338328
        e => 2.71828182845904523536028747135
        sqrt(2) => 1.41421356237309504880168872421
        ln 2 => 0.693147180559945309417232121458
        sin 1 => 0.841470984807896506652502321630
        e^(pi sqrt(163)) - 640320^3 - 744 => -7.49927402801814311120646143663e-13";
    assert_table(table, digits);
}

#[test]
fn a_huge_angle_is_not_taken_for_a_right_one() {
    assert_eq!(crate::run("%check cos(1e1000 t) = 2t")["result"]["holds"], false);
    assert_eq!(run("sin(1e3000)")["result"]["re"], "0.8348390703");
    // Too large to be reduced, so it stays as it is.
    let value = format!("sin(1{})", "0".repeat(5000));
    assert_eq!(run("sin(1e5000)")["result"]["value"], value);
}

#[test]
fn a_rational_exponent_is_an_odd_root_however_it_is_written() {
    for third in ["1/3", "3^-1", "sqrt(1/9)"] {
        let result = &crate::run(&format!("(-5)^({third})"))["result"];
        assert_eq!([&result["re"], &result["im"]], ["-1.709975947", "0"], "{third}");
    }
}

#[test]
fn zero_to_a_complex_power_follows_the_real_part() {
    assert_eq!(value("0^(1 + i)"), "0");
    for cell in ["0^i", "0^(i - 1)"] {
        assert_eq!(crate::failure(cell).0, "domain");
    }
}

#[test]
fn roots_whose_closed_forms_cancel_are_told_apart() {
    for command in ["%reciprocal", "%quartic"] {
        let result = run(&format!("{command} x^4 - 1e30x^2 + 1"));
        let roots = result["result"]["roots"].as_array().into_iter().flatten();
        let mut parts: Vec<_> = roots.filter_map(|root| root["re"].as_str()).collect();
        parts.sort();
        assert_eq!(
            parts,
            ["-1.000000000e-15", "-1.000000000e15", "1.000000000e-15", "1.000000000e15"]
        );
    }
}
