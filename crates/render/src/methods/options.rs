//! An option as users see it: its name, the values that it takes and its default.

use std::fmt;

/// One option of a method.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct OptionInfo {
    /// Its name.
    pub key: &'static str,
    /// What it may be.
    pub values: Values,
    /// Its value when it is not given.
    pub default: Value,
    /// What it does, in a line.
    pub help: &'static str,
}

/// The value of an option.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// The method chooses.
    Auto,
    /// `on` or `off`.
    Switch(bool),
    /// A named alternative.
    Word(&'static str),
    /// A whole number.
    Whole(u64),
    /// Any number.
    Real(f32),
}

/// The values that an option takes, besides its default.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Values {
    /// One of these.
    Choice(Vec<Value>),
    /// A whole number from the first to the second.
    Whole(u64, u64),
    /// A number from the first to the second.
    Real(f32, f32),
}

impl OptionInfo {
    /// Whether the option takes a value.
    pub fn accepts(&self, value: Value) -> bool {
        value == self.default
            || match (&self.values, value) {
                (Values::Choice(choices), _) => choices.contains(&value),
                (Values::Whole(low, high), Value::Whole(it)) => (*low..=*high).contains(&it),
                (Values::Real(low, high), Value::Real(it)) => (*low..=*high).contains(&it),
                _ => false,
            }
    }

    /// Every choice, or the default and both ends of a range: what a test must try.
    pub fn samples(&self) -> Vec<Value> {
        let ends = match self.values {
            Values::Choice(ref choices) => return choices.clone(),
            Values::Whole(low, high) => [low, high].map(Value::Whole),
            Values::Real(low, high) => [low, high].map(Value::Real),
        };
        ends.into_iter().filter(|&end| end != self.default).chain([self.default]).collect()
    }

    /// Reads a value in any letter case.
    pub(super) fn read(&self, text: &str) -> Option<Value> {
        let number = match self.values {
            Values::Choice(_) => None,
            Values::Whole(..) => text.parse().ok().map(Value::Whole),
            Values::Real(..) => text.parse().ok().map(Value::Real),
        };
        let is_spelled = |value: &Value| value.to_string().eq_ignore_ascii_case(text);
        number.or_else(|| self.samples().into_iter().find(is_spelled))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => out.write_str("auto"),
            Self::Switch(is_on) => out.write_str(if *is_on { "on" } else { "off" }),
            Self::Word(word) => out.write_str(word),
            Self::Whole(number) => number.fmt(out),
            Self::Real(number) => number.fmt(out),
        }
    }
}

impl fmt::Display for Values {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Choice(choices) => {
                out.write_str(&choices.iter().map(Value::to_string).collect::<Vec<_>>().join("|"))
            }
            Self::Whole(low, high) => write!(out, "{low}..{high}"),
            Self::Real(low, high) => write!(out, "{low:?}..{high:?}"),
        }
    }
}
