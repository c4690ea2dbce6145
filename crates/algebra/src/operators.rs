/// Implements a binary operator for every mix of owned and borrowed operands.
macro_rules! binary_operator {
    ($type:ty, $trait:ident, $method:ident, $body:expr) => {
        impl std::ops::$trait<&$type> for &$type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                let body: fn(&$type, &$type) -> $type = $body;
                body(self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
    };
}

/// Implements negation for owned and borrowed operands.
macro_rules! negation {
    ($type:ty, $body:expr) => {
        impl std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                let body: fn(&$type) -> $type = $body;
                body(self)
            }
        }
        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

pub(crate) use {binary_operator, negation};
