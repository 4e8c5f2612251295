//! Sorts faces by their object, group and material.

use std::collections::HashMap;

use scene::limits;

use crate::{error::Result, polygons::Faces};

/// Numbers names in the order in which they first come. The empty name is 0.
#[derive(Default)]
struct Names(HashMap<String, usize>);

impl Names {
    fn number(&mut self, name: &str) -> usize {
        let next = self.0.len() + 1;
        if name.is_empty() { 0 } else { *self.0.entry(name.into()).or_insert(next) }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Key {
    object: usize,
    group: usize,
    material: usize,
}

#[derive(Default)]
pub(super) struct Groups {
    group_names: Names,
    material_names: Names,
    key: Key,
    /// The key of the last face, and its place in `list`.
    latest: Option<(Key, usize)>,
    places: HashMap<Key, usize>,
    list: Vec<(Faces, usize)>,
}

impl Groups {
    pub fn start_object(&mut self) {
        self.key.object += 1;
    }

    pub fn set_group(&mut self, name: &str) {
        self.key.group = self.group_names.number(name);
    }

    pub fn set_material(&mut self, name: &str) {
        self.key.material = self.material_names.number(name);
    }

    /// Where the next face goes.
    pub fn current(&mut self) -> Result<&mut Faces> {
        let place = match self.latest {
            Some((key, place)) if key == self.key => place,
            _ => *self.places.entry(self.key).or_insert(self.list.len()),
        };
        if place == self.list.len() {
            limits::OBJECTS.check(place as u64 + 1)?;
            self.list.push((Faces::default(), self.key.material));
        }
        self.latest = Some((self.key, place));
        Ok(&mut self.list[place].0)
    }

    /// The names of the materials, and each group's faces with an index into those.
    pub fn into_parts(self) -> (Vec<String>, Vec<(Faces, usize)>) {
        let mut names = vec![String::new(); self.material_names.0.len() + 1];
        for (name, number) in self.material_names.0 {
            names[number] = name;
        }
        (names, self.list)
    }
}
