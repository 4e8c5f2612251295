use scene::TomlFile;

use crate::{recipe::Recipe, stage::with_automatic_names};

const FILES: [(&str, &str); 6] = [
    ("village", include_str!("../village.toml")),
    ("factory", include_str!("../factory.toml")),
    ("city", include_str!("../city.toml")),
    ("satellites", include_str!("../satellites.toml")),
    ("field", include_str!("../field.toml")),
    ("office", include_str!("../office.toml")),
];

/// A scene that is built in. Nothing is generated until it is given to [`crate::open`] by name.
#[derive(Debug, Clone)]
pub struct Sample {
    name: &'static str,
    pub(crate) recipe: Recipe,
}

/// The scenes that are built in.
pub fn samples() -> impl Iterator<Item = Sample> {
    FILES.into_iter().map(|(name, text)| {
        let recipe = Recipe::parse(&TomlFile::new(name.as_ref(), text.into()));
        Sample { name, recipe: recipe.expect("the tests open every sample") }
    })
}

impl Sample {
    /// The name that opens it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it holds, in one line.
    pub fn description(&self) -> &str {
        &self.recipe.description
    }

    /// The names of its paths: its own, the default first, and then the automatic ones.
    pub fn path_names(&self) -> Vec<String> {
        with_automatic_names(&self.recipe.paths)
    }
}
