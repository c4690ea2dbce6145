//! Users' colours, kept legible on whatever ground a document has.

use std::fmt;

/// The contrast ratios are those of WCAG 2.2, which asks 4.5 of text. The margin is for tinted panels.
const ON_SCREEN: f32 = 5.8;
/// On paper only what would vanish is changed.
const ON_PAPER: f32 = 2.0;
const WHITE: Colour = Colour([255; 3]);
const BLACK: Colour = Colour([0; 3]);
const NIGHT: Colour = Colour([27, 29, 33]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Colour(pub(crate) [u8; 3]);

impl Colour {
    /// As CSS writes it.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let read = |text: &str| text.parse::<svgtypes::Color>().ok().filter(|own| own.alpha > 0);
        let own = read(name.trim()).or_else(|| read(&format!("#{}", name.trim())))?;
        Some(Self([own.red, own.green, own.blue]))
    }

    /// As LaTeX writes it.
    pub(crate) fn in_model(model: &str, value: &str) -> Option<Self> {
        let scale = match model {
            "rgb" | "gray" => 255.0,
            "RGB" => 1.0,
            _ => return Self::named(value),
        };
        let part = |own: &str| Some((own.trim().parse::<f32>().ok()? * scale) as u8);
        match value.split(',').map(part).collect::<Option<Vec<_>>>()?[..] {
            [grey] => Some(Self([grey; 3])),
            [red, green, blue] => Some(Self([red, green, blue])),
            _ => None,
        }
    }

    pub(crate) fn on_paper(self) -> Self {
        self.apart_from(WHITE, BLACK, ON_PAPER)
    }

    /// Pale enough to stand behind any text.
    pub(crate) fn tint(self) -> Self {
        self.near(WHITE)
    }

    pub(crate) fn as_css_ink(self) -> String {
        let [day, night] =
            [(WHITE, BLACK), (NIGHT, WHITE)].map(|own| self.apart_from(own.0, own.1, ON_SCREEN));
        format!("light-dark({day},{night})")
    }

    pub(crate) fn as_css_ground(self) -> String {
        format!("light-dark({},{})", self.near(WHITE), self.near(NIGHT))
    }

    pub(crate) fn in_latex(self) -> String {
        self.0.map(|own| own.to_string()).join(",")
    }

    fn apart_from(self, ground: Self, opposite: Self, contrast: f32) -> Self {
        self.towards(opposite).find(|own| own.contrast(ground) >= contrast).unwrap_or(opposite)
    }

    fn near(self, ground: Self) -> Self {
        self.towards(ground).find(|own| own.contrast(ground) <= 1.25).unwrap_or(ground)
    }

    fn towards(self, goal: Self) -> impl Iterator<Item = Self> {
        (0..=32).map(move |step| {
            let mixed = |k: usize| u16::from(self.0[k]) * (32 - step) + u16::from(goal.0[k]) * step;
            Self([0, 1, 2].map(|k| (mixed(k) / 32) as u8))
        })
    }

    fn contrast(self, other: Self) -> f32 {
        let [a, b] = [self, other].map(|own| own.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    fn luminance(self) -> f32 {
        let [red, green, blue] = self.0.map(|own| match f32::from(own) / 255.0 {
            dark @ ..=0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contrast_is_that_of_the_guidelines() {
        assert!((BLACK.contrast(WHITE) - 21.0).abs() < 0.01);
        assert!((Colour([0x76; 3]).contrast(WHITE) - 4.54).abs() < 0.01);
    }

    #[test]
    fn any_ink_can_be_read_on_any_tint() {
        let all = || (0..216).map(|k| Colour([k / 36, k / 6 % 6, k % 6].map(|own| own * 51)));
        for (ground, opposite) in [(WHITE, BLACK), (NIGHT, WHITE)] {
            for (ink, tint) in itertools::iproduct!(all(), all().step_by(5)) {
                let ink = ink.apart_from(ground, opposite, ON_SCREEN);
                assert!(ink.contrast(tint.near(ground)) >= 4.5);
            }
        }
    }
}
