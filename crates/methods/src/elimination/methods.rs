//! The methods by name.

use derivation::{Phrase, say};

use super::eliminant::Procedure;
use super::{
    bezout, euler, fermat, kraus, multipliers, newton, newton_rules, root_differences, school,
    sylvester,
};

pub struct Method {
    pub name: &'static str,
    pub title: fn() -> Phrase,
    pub procedure: Procedure,
}

const fn method(name: &'static str, title: fn() -> Phrase, procedure: Procedure) -> Method {
    Method { name, title, procedure }
}

#[rustfmt::skip]
pub(super) static METHODS: [Method; 15] = [
    method("sylvester", || say!("sylvester.name"), sylvester::procedure),
    method("substitution", || say!("substitution.name"), school::substitution),
    method("comparison", || say!("comparison.name"), school::comparison),
    method("addition", || say!("addition.name"), school::addition),
    method("fermat", || say!("fermat.name"), fermat::procedure),
    method("newton", || say!("newton.elimination"), newton::procedure),
    method("newton-rules", || say!("rules.name"), newton_rules::procedure),
    method("leibniz", || say!("leibniz.name"), euler::leibniz),
    method("euler", || say!("euler.name"), euler::procedure),
    method("euler-multipliers", || say!("multipliers.euler-name"), multipliers::euler),
    method("euler-roots", || say!("differences.title"), root_differences::procedure),
    method("bezout", || say!("bezout.name"), bezout::procedure),
    method("bezout-multipliers", || say!("multipliers.bezout-name"), multipliers::bezout),
    method("bezout-reduced", || say!("bezout.reduced-name"), bezout::reduced),
    method("kraus", || say!("kraus.name"), kraus::procedure),
];

/// The first is the default.
pub fn names() -> Vec<&'static str> {
    METHODS.iter().map(|method| method.name).collect()
}

pub fn named(name: &str) -> Option<&'static Method> {
    METHODS.iter().find(|method| method.name == name)
}

/// The method of this name; by default Sylvester's.
pub fn chosen(name: Option<&str>) -> &'static Method {
    name.and_then(named).unwrap_or(&METHODS[0])
}
