//! The name of a sentence in `crates/wording`.

/// Only [`key!`](crate::key) and [`say!`](crate::say) make one, so each language has its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(&'static str);

/// A [`Key`]. One that a language lacks does not compile.
///
/// ```compile_fail
/// resolvent_derivation::key!("list.nor");
/// ```
#[macro_export]
macro_rules! key {
    ($key:literal $([$($gap:ident)*])?) => {
        $crate::Key::unchecked($crate::checked!($key $([$($gap)*])?))
    };
}

impl Key {
    #[doc(hidden)]
    pub const fn unchecked(name: &'static str) -> Self {
        Self(name)
    }

    pub fn name(self) -> &'static str {
        self.0
    }
}
