//! Seeded problems of every kind.

use algebra::number::Scrambler;

/// `N` is a small number, `P` a positive one, `B` a base, `L` a linear formula, `T` a sine or a cosine,
/// `R` a relation, and `M` a linear formula in two unknowns.
const FORMS: &str = "
    N L - L = L/B
    L L L = 0
    x^2 + N x = N
    x^4 + N x^2 = N
    %solve x^4 = P --real
    %solve x^5 + N x = N --real
    x^3 + N x + N = 0
    x^4 + N x^3 + N x^2 + N x + 1 = 0
    N/L + N/L = N
    (x^2 - 4)/(x - 2) = L
    x/(x - 1) + N/(x + P) = 1/(x - 1)
    sqrt(L) = L
    sqrt(L) + sqrt(L) = P
    sqrt(x^2 + L) = L
    sqrt(x + sqrt(x + P)) = P
    L sqrt(L) = 0
    sqrt(x) + N root(x, 4) = N
    cbrt(L) + cbrt(L) = cbrt(L)
    abs(L) = L
    abs(L) + abs(L) = P + P
    abs(abs(L) - P) = P
    abs(x - P) + abs(x + P) = 4
    B^L = B^L
    4^x + N 2^x = N
    log(L, B) + log(L, B) = P
    2 ln(L) = ln(L)
    log(x, B)^2 + N log(x, B) = N
    T(P x + pi/B) = N/6
    T(2x) = N T(x)
    tan(P x) = tan(P x + x)
    N sin(x) + N cos(x) = N
    N T(x)^2 + N T(x) = N
    T(P x)/(1 + T(x)) = 0
    sqrt(P + T(x)) = P T(x)
    T(P T(x)) = 1/2
    asin(L/9) = N/4
    acos(cos(x)) = L
    B^x = L
    ln(L) = L
    P T(x) = L
    T(x) = exp(T(x)) - P/2
    %solve T(P x) = 1/B --on [0, 2pi)
    a x + N = N x + a
    (x - a)/L = N
    sqrt(L) = a
    %solve x^2 + N a x + a^2 = 0 --real
    %quadratic N x^2 + N x + N
    %cubic x^3 + N x^2 + N x + N
    %cubic x^3 + N x + N --method trig
    %quartic x^4 + N x^2 + N
    %binomial x^5 = N
    %gauss M = N; M = N
    %cramer M + N z = N; M + z = N; M = N z
    %gauss M + z = N; M - z = N
    %gauss a x + N y = N; N x + a y = N
    %solve x^2 + y^2 = P; M = N
    %solve x^2 + N y = N; xy = N
    %solve x^2 + N y^2 = N; xy + M = N --real
    %solve (x - y)(M + N) = 0; (x - y)(xy + N) = 0
    %solve x/y + N = M; xy = P x
    %solve (x - P)^2 = y; y = 0
    %solve (x - P) L = 0; (x - P)(x^2 + N) = 0
    N L R L/B
    N < L <= 7
    L R N or x^2 + L R 0
    L R N and N x^2 + L R 0
    N/L R N
    abs(L) R P
    abs(L) + abs(L) R L
    sqrt(L) R L
    (1/B)^L R B
    4^x + N 2^x R N
    log(L, 1/B) R N
    log(L, x) R P
    T(N x) R 1/B
    B^x R L
    a x + N R N x + a^2
    (x - a)/L R 0
    %solve abs(L) = a x --cases
    %solve x + y = a; xy = P --cases";

fn filled(form: &str, dice: &mut Scrambler) -> String {
    let mut below = |bound: u64| ((dice.draw() >> 20) % bound) as i64;
    let mut text = String::new();
    for mark in form.chars() {
        let mut signed = |size| (1 + below(size)) * [1, -1][below(2) as usize];
        text += &match mark {
            'N' => format!("({})", signed(6)),
            'L' => format!("(({})x + ({}))", signed(3), signed(7)),
            'M' => format!("({})x + ({})y", signed(4), signed(4)),
            'P' => (1 + below(4)).to_string(),
            'B' => [2, 3, 5][below(3) as usize].to_string(),
            'R' => ["<", "<=", ">", ">="][below(4) as usize].into(),
            'T' => ["sin", "cos"][below(2) as usize].into(),
            _ => mark.into(),
        };
    }
    text
}

/// The forms take turns, a hundred times over.
pub(crate) fn all(seed: u64) -> impl Iterator<Item = String> {
    let (mut dice, forms) = (Scrambler(seed), FORMS.trim().lines());
    std::iter::repeat_n(forms, 100).flatten().map(move |form| filled(form.trim(), &mut dice))
}
