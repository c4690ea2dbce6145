//! The sentences in each language, and macros that hold the code against them when it is compiled.

mod entries;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use proc_macro::{Literal, TokenStream, TokenTree};

use self::entries::{Catalogue, files_of};

/// `checked!("key")` is that text, if each language has the key. `checked!("key" [a b])` also
/// needs the gaps of each sentence to be `{a}` and `{b}`.
///
/// The compiler is not told that this reads files, so a reworded sentence rebuilds only `render`.
#[proc_macro]
pub fn checked(input: TokenStream) -> TokenStream {
    static READ_ONCE: LazyLock<Catalogue> = LazyLock::new(Catalogue::read);
    let mut input = input.into_iter();
    let Some(literal) = input.next() else { return refusal("a key is needed") };
    let names: Option<BTreeSet<_>> = match input.next() {
        Some(TokenTree::Group(own)) => {
            Some(own.stream().into_iter().map(|name| name.to_string()).collect())
        }
        _ => None,
    };
    let text = literal.to_string();
    let check = |own: &Catalogue| own.check(text.trim_matches('"'), names.as_ref());
    // An editor keeps this macro loaded while the files change.
    match check(&READ_ONCE).or_else(|_| check(&Catalogue::read())) {
        Ok(()) => literal.into(),
        Err(fault) => refusal(&fault),
    }
}

/// `files!("en")` is an array of the texts of that language's files.
#[proc_macro]
pub fn files(language: TokenStream) -> TokenStream {
    let included = files_of(language.to_string().trim_matches('"'))
        .into_iter()
        .map(|path| format!("include_str!({}),", Literal::string(&path.to_string_lossy())));
    format!("[{}]", included.collect::<String>()).parse().unwrap_or_default()
}

fn refusal(message: &str) -> TokenStream {
    format!("compile_error!({})", Literal::string(message)).parse().unwrap_or_default()
}
