use derivation::Language;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use pulldown_cmark::{Event, Parser};

use super::macros::PRELUDE;
use super::symbols::{ACCENTS, SIGNS};
use super::{Numbering, Reader};
use crate::{Document, Format, Part, export};

fn rewritten(source: &str, language: Language) -> String {
    match Reader::new(language, Numbering::default()).read(source, false) {
        Ok(reading) => reading.formula.map(|own| own.in_markdown()).unwrap_or_default(),
        Err(cause) => render::sentence(&cause, Language::English),
    }
}

#[test]
fn what_mathjax_lets_pass_is_written_as_latex_wants_it() {
    for (source, expected) in [
        (r"x_\vec{c}", r"$x_{\vec{c}}$"),
        (r"x^23 f''^2", r"$x^{2}3f^{\prime\prime2}$"),
        (r"{a \over b} + {n \choose k}", r"${\frac{a}{b}}+{\binom{n}{k}}$"),
        (r"1, \dots, a + \dots + b", r"$1,\ldots,a+\cdots+b$"),
        (r"\mathop{\textrm{arg min}}_x", r"$\operatorname*{arg\,min}_{x}$"),
        (r"\let\old\sqrt \def\sqrt#1{\old{|#1|}} \sqrt x", r"$\sqrt{|x|}$"),
        (r"\newenvironment{abs}{\left|}{\right|} \begin{abs} x \end{abs}", r"$\left|x\right|$"),
        (r"a \not= b \not\subset c", r"$a\neq b\mathrel{\not\subset}c$"),
        (r"\text{\v{c}as $t$}", r"${\text{čas }{t}}$"),
    ] {
        assert_eq!(rewritten(source, Language::English), expected);
    }
}

#[test]
fn only_czech_has_a_decimal_comma_and_not_in_a_pair_or_a_list() {
    assert_eq!(rewritten("x = 1,5", Language::English), "$x=1,5$");
    assert_eq!(rewritten("x = 1,5", Language::Czech), "$x=1{,}5$");
    assert_eq!(rewritten("(1,5; 2,5)", Language::Czech), "$(1{,}5;2{,}5)$");
    for source in ["(1,3)", "k=1,2,3", r"k=1,2,\ldots", r"\langle0,1\rangle"] {
        assert_eq!(rewritten(source, Language::Czech), format!("${source}$"));
    }
}

#[test]
fn a_fault_is_named() {
    for (source, name) in [
        (r"\frac{\alpha}{\nosuch}", r"`\nosuch` is not known"),
        (r"\begin{tikzcd} a \end{tikzcd}", r"`\begin{tikzcd}` is not known"),
        (r"\left( a", r"`\left` has nothing"),
        (r"\begin{matrix} a \end{cases}", r"`\begin{matrix}` has nothing"),
        (r"\hspace{wide}", r"`\hspace` lacks"),
        (r"\def\a{\a\a}\a", "too large"),
    ] {
        let said = rewritten(source, Language::English);
        assert!(said.contains(name), "{said}");
    }
}

/// Each would read the file `secret`.
const HOSTILE: [&str; 9] = [
    r"\input{secret}",
    r"\input secret ",
    r"\begin{input}{secret}",
    r"\csname input\endcsname{secret}",
    r"^^5cinput{secret}",
    r"^\begin{equation}^5cinput{secret}",
    r"\def\a{\input}\a{secret}",
    r"\providecommand{\input}{}\input{secret}",
    r"\verb|\input{secret}|",
];
/// What commands take: a formula, a colour, a length, a count, columns, a delimiter, nothing.
const ARGUMENTS: [&str; 7] = ["x", "red", "1pt", "1", "c", "(", ""];

/// Every name that the parser, the prelude or a table knows, among other words.
fn names() -> Vec<&'static str> {
    let sources = [
        PRELUDE,
        include_str!("macros.rs"),
        include_str!("parser/mod.rs"),
        include_str!("parser/commands.rs"),
        include_str!("parser/grids.rs"),
    ];
    let after_marks = sources.into_iter().flat_map(|own| own.split(['"', '\\']).skip(1));
    let words = after_marks.filter_map(|own| own.split(|c: char| !c.is_ascii_alphabetic()).next());
    let listed =
        SIGNS.iter().step_by(40).map(|own| own.0).chain(ACCENTS.iter().map(|own| own.name));
    let others = ["mathbf", "symrm", "upalpha", "sin", "bigl", "pmatrix", "subarray", "\\"];
    words.chain(listed).chain(others).filter(|own| !own.is_empty()).unique().collect()
}

/// What TeX would run of some formulas' exports.
fn leaks(formulas: &[String]) -> Option<String> {
    let source = formulas.iter().map(|own| format!("$${own}$$\n\n")).collect();
    let document = Document { parts: vec![(1, Part::markdown(source))], ..Document::default() };
    let text = |format| String::from_utf8(export(&document, format, "t").ok()?.document).ok();
    let markdown = text(Format::Markdown).expect("Markdown");
    let code =
        Parser::new(&markdown).into_offset_iter().filter(|own| matches!(own.0, Event::Code(_)));
    let mut outside_code = markdown.clone();
    for (_, place) in code.collect_vec().into_iter().rev() {
        outside_code.replace_range(place, "");
    }
    let both = text(Format::Latex).expect("LaTeX") + &outside_code;
    let is_hostile = |line: &&str| {
        [r"\input", r"\begin{input}", r"\csname", "^^5c"].iter().any(|own| line.contains(own))
    };
    both.lines().find(is_hostile).map(String::from)
}

/// The hostile text in each of six arguments, in braces, in brackets and bare.
fn placements(head: &str, tail: &str, arguments: &[&str], hostile: &str) -> Vec<String> {
    let mut all = Vec::new();
    for (position, own) in arguments.iter().enumerate() {
        let braced = |all: &[&str]| all.iter().map(|own| format!("{{{own}}}")).collect::<String>();
        let (before, after) = (braced(&arguments[..position]), braced(&arguments[position + 1..]));
        for (open, close) in [("{", "}"), ("[", "]"), (" ", " ")] {
            all.push(format!("{head}{before}{open}{own}{hostile}{close}{after}{tail}"));
        }
    }
    all
}

#[test]
fn arguments_that_are_no_formulas_carry_no_command_out() {
    let forms = [
        r"\colorbox{red}{@}",
        r"\fcolorbox{red}{blue}{@}",
        r"\hspace{1pt@}",
        r"a\\[1pt@]b",
        r"\begin{alignedat}{1@}a&b\end{alignedat}",
        r"\begin{array}{c>{@}c}a&b\end{array}",
        r"\genfrac(){1pt@}{0}{a}{b}",
        r"\label{@}x",
        r"\require{@}x",
        r"\href{@}{x}",
        r"\toggle{a}{@}\endtoggle",
        "a % @\n",
    ];
    for formula in forms.iter().flat_map(|form| HOSTILE.map(|own| form.replace('@', own))) {
        assert_eq!(leaks(&[formula]), None);
    }
}

proptest! {
    #![proptest_config(Config { cases: 4, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn no_argument_of_any_command_carries_a_hostile_one_out(
        choices in prop::collection::vec(
            (prop::collection::vec(prop::sample::select(&ARGUMENTS[..]), 6), prop::sample::select(&HOSTILE[..])),
            1000,
        ),
    ) {
        let heads = names().into_iter().flat_map(|own| {
            [(format!("a\\{own}"), String::new()), (format!("\\begin{{{own}}}"), format!("\\end{{{own}}}"))]
        });
        for ((head, tail), (arguments, hostile)) in heads.zip(choices.iter().cycle()) {
            prop_assert_eq!(leaks(&placements(&head, &tail, arguments, hostile)), None);
        }
    }
}
