use std::fmt;

/// One option of a method.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct OptionInfo {
    /// Its name.
    pub key: &'static str,
    /// What it may be.
    pub values: Values,
    /// Its value when it is not given; `auto` if the method chooses a number itself.
    pub default: &'static str,
    /// What it does, in a line.
    pub help: &'static str,
}

/// The values that an option takes.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Values {
    /// One of these words.
    Words(&'static [&'static str]),
    /// A whole number from the first to the second.
    Whole(u64, u64),
    /// A number from the first to the second.
    Real(f64, f64),
}

impl OptionInfo {
    pub(crate) const fn new(
        key: &'static str,
        values: Values,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { key, values, default, help }
    }

    pub(crate) const fn switch(key: &'static str, on: bool, help: &'static str) -> Self {
        Self::new(key, Values::Words(&["on", "off"]), if on { "on" } else { "off" }, help)
    }

    pub(crate) fn accepts(&self, value: &str) -> bool {
        value == self.default
            || match self.values {
                Values::Words(words) => words.contains(&value),
                Values::Whole(low, high) => {
                    value.parse().is_ok_and(|it: u64| (low..=high).contains(&it))
                }
                Values::Real(low, high) => {
                    value.parse().is_ok_and(|it: f64| (low..=high).contains(&it))
                }
            }
    }
}

impl fmt::Display for Values {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Words(words) => write!(out, "{}", words.join("|")),
            Self::Whole(low, high) => write!(out, "{low}..{high}"),
            Self::Real(low, high) => write!(out, "{low:?}..{high:?}"),
        }
    }
}
