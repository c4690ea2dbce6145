//! Formulas seen as fractions of polynomials, with a letter for each root, function and `i`.

use algebra::{Expr, Node, Symbol};

/// No user can type this letter.
const STAND_IN: Symbol = Symbol::new('□');

#[derive(Default)]
pub struct Frozen(Vec<Expr>);

impl Frozen {
    pub fn freeze(&mut self, formula: &Expr) -> Expr {
        match formula.node() {
            Node::Integer(_) | Node::Decimal(_) | Node::Letter(_) => formula.clone(),
            Node::Sum(_) | Node::Product(_) | Node::Negation(_) | Node::Quotient(..) => {
                formula.map(|part| self.freeze(part))
            }
            Node::Power(_, exponent)
                if matches!(exponent.split_sign().1.node(), Node::Integer(_)) =>
            {
                formula.map(|part| self.freeze(part))
            }
            _ => {
                let position =
                    self.0.iter().position(|own| own.is_like(formula)).unwrap_or_else(|| {
                        self.0.push(formula.clone());
                        self.0.len() - 1
                    });
                STAND_IN.numbered(position).into()
            }
        }
    }

    pub fn thaw(&self, formula: &Expr) -> Expr {
        formula.replace(&|letter| {
            let position = (0..self.0.len()).find(|own| STAND_IN.numbered(*own) == letter)?;
            Some(self.0[position].clone())
        })
    }
}
