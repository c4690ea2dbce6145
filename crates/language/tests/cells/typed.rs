//! What people bring from other systems, from Word and from prose.

use crate::{assert_table, failure, read, run, value};

fn warnings(cell: &str) -> String {
    let all = run(cell)["warnings"].as_array().cloned().unwrap_or_default();
    let all: Vec<_> = all.iter().filter_map(|own| own.as_str()).collect();
    if all.is_empty() { "none".into() } else { all.join(" ") }
}

/// What stands in the last pair of backticks.
fn last_code(message: &str) -> String {
    message.rsplit('`').nth(1).unwrap_or(message).into()
}

fn text(cell: &str) -> String {
    let mut text = String::new();
    let show = |output: resolvent_language::Output| {
        text = render::text(&output.derivation);
        Ok(())
    };
    assert!(resolvent_language::Session::default().run(cell, &Default::default(), show).is_ok());
    text
}

#[test]
fn names_from_other_systems_get_their_meaning() {
    let table = r"
        lg x + lgx + \lg 2x + lg^2 x => log(x, 10) + log(x, 10) + log(2*x, 10) + log(x, 10)^2
        Sqrt[x + 1] + Abs[x] + ArcTan[x] + SIN x + Ln(x) => sqrt(x + 1) + abs(x) + atan(x) + sin(x) + ln(x)
        2Pi + Asin x => 2*pi + A*sin(x)
        re^x + lg + 1 => r*e^x + l*g + 1
        Re z + \Im z + \operatorname{Re}(z) + \overline{z} => re(z) + im(z) + re(z) + conj(z)
        𝑥² − 5𝑥𝑦 + ℎ + 𝜋 + 𝒂₁ => x^2 - 5*x*y + h + pi + a_1
        𝑠𝑖𝑛 𝑥 + 〖(𝑥+1)〗^2 => sin(x) + (x + 1)^2
        \cos x\frac{1}{2} + \cos\frac{1}{2}x => cos(x)*(1/2) + cos(1/2*x)";
    assert_table(table, read);
    assert_eq!(value("sin\u{2061}(0) + 1"), "1");
    assert_table("lg := 3⏎lg (1 + 1) => 6\n re := 2⏎re + 1 => 3\n rank := 2⏎rank => 2", value);
}

#[test]
fn numbers_as_they_are_printed() {
    let table = r"
        2½ + 1 => 7/2
        -1 ¾ => -7/4
        2\frac{1}{2} + 1 => 7/2
        2\frac12 => 5/2
        2\frac{3}{2} => 3
        2^2\frac{1}{2} => 2
        \log_2\frac{1}{2} => -1
        0.\overline{3} + 2½ => 17/6
        0,1\overline{6} => 1/6
        1{,}\overline{09} => 12/11
        0.(142857) => 1/7
        0.8\dot{3} => 5/6
        12 : 3 + 1 => 5
        1/2 : 3/4 => 2/3
        1/2 ÷ 3/4 : 2 => 1/3";
    assert_table(table, value);
    assert_eq!(value("0.16\u{305}"), "1/6");
}

#[test]
fn complex_numbers_are_taken_apart() {
    let table = "conj(3 + 4i)(3 + 4i) => 25
        re((1 + 2i)^2) + im(1/(1 + i)) => -7/2
        im(5) + re(2i) => 0
        %simplify im((a + bi)^2) => 2*a*b
        z := a + bi⏎%expand z conj(z) => a^2 + b^2";
    assert_table(table, value);
    for cell in ["conj(z) + 2z = 3 + i", "%roots re(x) - 1", "q := im(x + i) = 1\nq"] {
        assert_eq!(failure(cell).0, "unsupported", "{cell}");
    }
}

#[test]
fn a_system_is_read_from_latex() {
    let forms = [
        r"\begin{cases} x + y = 5 \\ x - y = 1 \end{cases}",
        r"$$\begin{cases} x + y = 5, \\[2pt] x - y = 1. \\ \end{cases}$$",
        r"%solve \left\{\begin{array}{@{}rcl} x + y &=& 5 \\ x - y &=& 1 \end{array}\right.",
        "$$\n\\begin{aligned}\nx + y &= 5 \\tag{1} \\\\\nx - y &= 1\n\\end{aligned}\n$$",
        "%solve\n\\left\\{\n\\begin{matrix} x + y = 5 \\\\\nx - y = 1\n\\end{matrix}\n\\right.",
        r"%gauss \begin{align*} x + y &= 5 \\ x - y &= 1 \end{align*}",
    ];
    for cell in forms {
        let found = &run(cell)["result"]["solutions"];
        assert_eq!([&found[0]["x"]["exact"], &found[0]["y"]["exact"]], ["3", "2"], "{cell}");
    }
    assert_eq!(run(r"\begin{cases} x > 1 \\ x < 2 \end{cases}")["result"]["set"][0]["to"], "2");
    assert_eq!(
        failure(r"y = \begin{cases} x & x > 0 \\ 0 & x < 0 \end{cases}").1,
        r"\begin{cases}"
    );
}

#[test]
fn a_statement_in_another_manner_is_answered_with_the_right_cell() {
    let table = "
        factor x^2 - 1 => %factor x^2 - 1
        solve x^2 = 4 => %solve x^2 = 4
        solve x^2 = -4 --real => %solve x^2 = -4 --real
        solve(x^2 - 4, x) => %solve x^2 - 4 --var x
        Solve[x^2 == 4, x] => %solve x^2 = 4 --var x
        solve([x + y = 2, x - y], [x, y]) => %solve x + y = 2; x - y --var x, y
        solve for a: ax = 1 => %solve ax = 1 --var a
        Řešte x^2 = 4 => %solve x^2 = 4
        factorise (x + 1)(x + 2) - 2 => %factor (x + 1)(x + 2) - 2
        r := roots x^2 - 2 => r := %roots x^2 - 2
        nsolve(cos(x) - x, 1) => %solve cos(x) - x
        gcd(12, 18) => %gcd 12; 18
        det([[1, 2], [3, 4]]) => %det [[1, 2], [3, 4]]
        calculate 1 + 2 => 1 + 2
        help => %help
        x^2 = 4 for x => %solve x^2 = 4 --var x
        %solve ax = 4 for a --real => %solve ax = 4 --var a --real
        x^2 = 4, where x > 0 => %solve x^2 = 4; x > 0
        f(x) = x^2 + 2x - 3 => f(x) := x^2 + 2x - 3
        let a = 3 => a := 3";
    assert_table(table, |cell| {
        let (kind, _, message) = failure(cell);
        assert_eq!(kind, "syntax");
        run(&last_code(&message));
        last_code(&message)
    });
    assert_eq!(run("f(x) := x^2\nf(x) = 4")["result"]["roots"][1]["exact"], "2");
    assert!(run("x^2 = -4 --real")["result"]["roots"].as_array().is_some_and(Vec::is_empty));
}

#[test]
fn a_known_word_with_no_meaning_here_is_refused() {
    let cases = [
        ("sgn x", "sgn", "x/|x|"),
        ("1 + sign(x - 1)", "sign", "x/|x|"),
        ("2floor(x)", "floor", "no function"),
        ("diff(x^2, x)", "diff", "f'"),
        ("1 + gcd(4, 6)", "gcd", "r := %gcd"),
        ("Log[x]", "Log", "ln(x)"),
        ("exit", "exit", "Ctrl+D"),
        ("quit()", "quit", "Ctrl+D"),
        ("from sympy import *", "from", "%help"),
    ];
    for (cell, word, advice) in cases {
        let (kind, underlined, message) = failure(cell);
        assert!(
            (kind, underlined) == ("syntax", word) && message.contains(advice),
            "{cell}: {message}"
        );
    }
}

#[test]
fn a_doubtful_reading_names_the_other() {
    let table = r"
        6x \div 2x => 6x/(2x)
        6 : 2(1 + 2) => 6/(2(1 + 2))
        6/2(1 + 2) => 6/(2(1 + 2))
        -b/2a => b/(2a)
        1,728 + 1 => 1728
        2\frac{1}{2} => 2*1/2
        0.1(6) => 0.1\overline{6}
        \cos x\frac{1}{2} => \cos(x …)
        sin x e^x => sin(x) e^x
        f(2) + 1 => f(x) := …
        3x + 2 for x = 4 => for := …
        speed = 3t => speed := …
        2 cost + total => total := …
        a := 9⏎ax + 1 => a*x
        re(z) => z := a + bi
        %%check⏎x = 1,728⏎x = 1.728 => 1728";
    assert_table(table, |cell| last_code(&warnings(cell)));
    let shown = text("1,728 + 1");
    assert!(shown.starts_with("Warning. `1,728` is read as the decimal `1.728`."), "{shown}");
}

#[test]
fn ordinary_products_get_no_warning() {
    let cells = "abc + 4xyz; bca + cab + abcd; aei + bfg + cdh; mgh + nRT; xye^x; 2pir; xsinxcosx; u + 1/2 at^2; \
        1/2x + 3/4(x + 1); a/b c; a(b + c); 0,125 + 1,5; 2½; sin 2x; 1,728 --lang cs; %%check\n2x = 2x + 1\nno solution";
    for cell in cells.split("; ") {
        assert_eq!(warnings(cell), "none", "{cell}");
    }
}

#[test]
fn a_range_in_degrees_is_answered_in_degrees() {
    let cases: [(&str, &[&str]); 4] = [
        ("sin 2x = sin x --on [0°, 360°]", &["x_1 = 0°", "x_2 = pi/3 = 60°", "x_5 = 2*pi = 360°"]),
        ("tan x = -1 --on (-90°, 90°)", &["= -45°"]),
        // asin(1/3) by mpmath.
        ("sin x = 1/3 --on [0°, 90°]", &["≈ 19.47122063°"]),
        ("sin x > 1/2 --on [0°, 360°]", &["(30°, 150°)"]),
    ];
    for (cell, lines) in cases {
        let shown = text(cell);
        let answer = shown.split("Answer.").last().unwrap_or_default();
        assert!(lines.iter().all(|line| answer.contains(line)), "{answer}");
    }
}

#[test]
fn a_console_waits_for_the_end_of_a_rust_block() {
    let is_complete = |cell: &str| resolvent_language::is_complete(cell).to_string();
    let table = r#"%%rust⏎let a = 1; => false
        %%rust⏎let a = 1;⏎ => true
        %%rust⏎fn f() {⏎ => false
        %%rust⏎fn f() { // }⏎"}"; '}';⏎ => false
        %%rust⏎fn f<'a>() { "{\""; }⏎ => true"#;
    assert_table(table, is_complete);
}
