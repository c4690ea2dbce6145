use crate::{assert_table, read, run, value};

#[test]
fn letters_and_products() {
    let table = "
        4xy => 4*x*y
        2(x+1) => 2*(x + 1)
        (x-1)(x+2) => (x - 1)*(x + 2)
        a_0 + a_10 + a0 + a₀ + a_{12} + a_n => a_0 + a_10 + a_0 + a_0 + a_12 + a_n
        A'x^2 + A′ + B'' => A'*x^2 + A' + B''
        phi + φ + ϕ + 2pi + 2pir => phi + phi + phi + 2*pi + 2*pi*r
        by + mu + nux + xi => b*y + mu + n*u*x + xi
        3ρ^4 => 3*rho^4";
    assert_table(table, read);
}

#[test]
fn operators_and_precedence() {
    let table = "
        x**2 + x² + x⁻¹ + x¹⁰y => x^2 + x^2 + x^(-1) + x^10*y
        2·3×4 − 1 – 2 => 2*3*4 - 1 - 2
        -x^2 => -x^2
        1/2x => 1/2*x
        1/(2x) => 1/(2*x)
        2^3^2 => 2^(3^2)
        2x^2y => 2*x^2*y
        2*-3 - -1 => 2*(-3) - (-1)
        √2x + ∛(x+1) => sqrt(2)*x + cbrt(x + 1)
        |x| + 2|x-1||y| + ||x|-1| => abs(x) + 2*abs(x - 1)*abs(y) + abs(abs(x) - 1)
        30° => 30*pi/180
        x\u{a0}+\u{202f}1 => x + 1";
    assert_table(table, read);
}

#[test]
fn functions() {
    let table = "
        2 sin x cos x => 2*sin(x)*cos(x)
        sin 2x + sin2x => sin(2*x) + sin(2*x)
        sin^2 x + sin²x + sin(x)^2 + sin x^2 => sin(x)^2 + sin(x)^2 + sin(x)^2 + sin(x^2)
        sin^-1 x => asin(x)
        tg x + cotg x + cosec x + arctg x + tgh x => tan(x) + cot(x) + csc(x) + atan(x) + tanh(x)
        arsinh x + acosh x + arccos x => asinh(x) + acosh(x) + acos(x)
        xlnx => x*ln(x)
        log x + log_2 x + log2(x) + log(x, 3) => log(x, 10) + log(x, 2) + log(x, 2) + log(x, 3)
        root(x, 5) + root(8,3) => root(x, 5) + cbrt(8)
        sin x/x => sin(x)/x
        sum(k^2,k,1,10) => sum(k^2, k, 1, 10)";
    assert_table(table, read);
    assert_eq!(value("%set log e\nf := log x"), "ln(x)");
}

#[test]
fn decimals() {
    let table = "
        1.6502 + 1,6502 + .5 => 1.6502 + 1.6502 + 0.5
        1,390 + 0,000 + 1,5e-3 => 1.390 + 0 + 0.0015
        1e-6 + 2e3 => 1e-6 + 2e3
        2e^x + 2e - 1 => 2*e^x + 2*e - 1
        log(0,5) + sqrt(2,5) => log(0.5, 10) + sqrt(2.5)";
    assert_table(table, read);
}

#[test]
fn pasted_latex() {
    let table = r"
        $\frac{x+1}{2}$ => (x + 1)/2
        \frac12 x^{10} => 1/2*x^10
        \sqrt[3]{x} \cdot \sqrt{2} => cbrt(x)*sqrt(2)
        \left(x+1\right)^2\left|x\right| => (x + 1)^2*abs(x)
        \operatorname{tg} \varphi + \mathrm{e}^{x} => tan(phi) + e^x
        \sin\frac{\pi}{6} + \log_{2} 8 => sin(pi/6) + log(8, 2)
        1{,}5\,a_{1} + 45^\circ => 1.5*a_1 + 45*pi/180
        \sum_{k=1}^{3} 2k + 1 => sum(2*k, k, 1, 3) + 1";
    assert_table(table, read);
}

#[test]
fn statements_go_on_over_lines() {
    assert_table("1 + # a comment⏎⏎2; => 3\n f :=⏎x^2;⏎f(2) => 4", value);
    let resultant =
        |cell: &str| run(cell)["result"]["resultant"].as_str().unwrap_or_default().to_owned();
    let table = "
        %eliminate x = 2;⏎x = y => 2 - y
        %eliminate x = 2,⏎x = y --var=x => 2 - y
        %eliminate x; x - 1;⏎%eliminate x = 2; x = y; => 2 - y
        %%eliminate --var x⏎x = 2⏎# a comment⏎x = y => 2 - y
        %eliminate x=2,3x=y => 6 - y
        %eliminate x-1,2x-y => 2 - y
        %eliminate x-1,5; x-y => 1.5 - y";
    assert_table(table, resultant);
}

#[test]
fn a_spaced_sign_between_fractions_keeps_them_apart() {
    let table = "a/b * c/d => a/b*(c/d)
        a/b·c/d/f => a/b*((c/d)/f)
        a/b*c/d => a/b*c/d
        a * b/c => a*b/c";
    crate::assert_table(table, crate::read);
}
