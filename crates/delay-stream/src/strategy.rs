use std::{fmt, str::FromStr};

use crate::Error;

/// How a full buffer chooses the polygon to draw. It prints as its name in lower case, and parses
/// from that name in any case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// A random one among those that have waited since the buffer's marks were last cleared.
    Mark,
    /// The one whose position has taken in the fewest pixels, so that large polygons wait longer.
    Balance,
    /// The oldest. Each polygon comes once, so this is also FIFO, and parses from `fifo` too.
    Lru,
    /// Nearest first.
    Nf,
    /// Most visible first: the one with the most pixels.
    Mvf,
    /// Least visible first: the one with the fewest pixels.
    Lvf,
}

impl Strategy {
    /// Every strategy, in the order of the paper's Table 2.
    pub const ALL: &[Self] =
        &[Self::Mark, Self::Balance, Self::Lru, Self::Nf, Self::Mvf, Self::Lvf];

    fn name(self) -> &'static str {
        match self {
            Self::Mark => "mark",
            Self::Balance => "balance",
            Self::Lru => "lru",
            Self::Nf => "nf",
            Self::Mvf => "mvf",
            Self::Lvf => "lvf",
        }
    }

    pub(crate) fn names() -> String {
        Self::ALL.iter().map(|strategy| strategy.name()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is = |name| text.trim().eq_ignore_ascii_case(name);
        let named = Self::ALL.iter().copied().find(|strategy| is(strategy.name()));
        named.or(is("fifo").then_some(Self::Lru)).ok_or_else(|| Error::UnknownStrategy(text.into()))
    }
}
