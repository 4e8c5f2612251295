//! The materials that an OBJ file can use.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
    rc::Rc,
};

use scene::Alpha;

use super::{
    groups::Groups,
    look::look,
    mtl::{self, Definition},
};
use crate::{
    code_pages::readings,
    color::{is_invisible, plain_material},
    draft::{Draft, Look},
    error::{At, Result, quote},
    files::{Bytes, check_not_lfs_pointer},
    polygons::Faces,
    warnings::Flaw,
    words::{decode, without_comment},
};

const MAX_MTL_BYTES: u64 = 256 << 20;

const UNREAD: Flaw = Flaw("skipped material libraries that cannot be read");
const INVISIBLE: Flaw = Flaw("materials with `d 0` are invisible");
const ALL_INVISIBLE: Flaw =
    Flaw("`d 0` would make the whole model invisible, so these materials are opaque");

#[derive(Default)]
pub(super) struct Library {
    /// By name, each with the folder of its MTL file.
    definitions: HashMap<String, (Definition, Rc<Path>)>,
    /// From other spellings to those names.
    aliases: HashMap<String, String>,
    named: HashSet<String>,
    parsed: HashSet<Bytes>,
    incomplete: bool,
}

impl Library {
    /// Follows `mtllib`, which names one file that may have spaces in its name, or several.
    pub fn load(&mut self, names: &str, draft: &mut Draft) {
        if !self.named.insert(names.into()) {
            return;
        }
        let twin = draft.files.model().with_extension("mtl");
        let mut find = |name: &str| draft.files.find_on_line(name, None);
        let is_mtl = |name: &&str| name.trim_matches('"').to_ascii_lowercase().ends_with(".mtl");
        let mut parts: Vec<_> = without_comment(names).split_ascii_whitespace().collect();
        let is_one = |path: PathBuf| {
            path.file_name().is_some_and(|name| name.len() > parts[parts.len() - 1].len())
        };
        if parts.len() < 2 || !parts.iter().all(is_mtl) || find(names).is_ok_and(is_one) {
            parts = vec![names];
        }
        let mut found: Vec<_> = parts.into_iter().map(|name| (name, find(name))).collect();
        // A pair of files that was renamed still names the old library.
        if let [missing @ (_, Err(_))] = &mut found[..]
            && let Some(name) = twin.file_name().and_then(|name| name.to_str())
            && let Ok(path) = find(name)
        {
            draft.warnings.add(format!("{} is missing: used {}", quote(names), quote(name)));
            *missing = (name, Ok(path));
        }
        for (name, path) in found {
            if let Err(fault) = path.and_then(|path| self.add(&quote(name), &path, draft)) {
                self.incomplete = true;
                draft.warnings.count(UNREAD, fault.0);
            }
        }
    }

    fn add(&mut self, name: &str, path: &Path, draft: &mut Draft) -> Result<()> {
        let bytes = draft.files.read_path(path, MAX_MTL_BYTES, &mut draft.budget)?;
        check_not_lfs_pointer(&bytes).at("library", name)?;
        if self.parsed.insert(bytes.clone()) {
            let folder: Rc<Path> = path.parent().unwrap_or(path).into();
            for definition in mtl::parse(name, &decode(&bytes), &mut draft.warnings) {
                let name = &definition.name;
                self.aliases.extend(spellings(name).skip(1).map(|alias| (alias, name.clone())));
                self.definitions.insert(name.clone(), (definition, folder.clone()));
            }
        }
        Ok(())
    }

    fn find(&self, name: &str) -> Option<&(Definition, Rc<Path>)> {
        let names = spellings(name).chain([without_comment(name).into()]);
        let aliases = spellings(name).filter_map(|alias| self.aliases.get(&alias).cloned());
        names.chain(aliases).find_map(|name| self.definitions.get(&name))
    }

    /// Each group that has faces, with its look.
    pub fn dress(&self, groups: Groups, has_colors: bool, draft: &mut Draft) -> Vec<(Faces, Look)> {
        let (names, mut groups) = groups.into_parts();
        groups.retain(|(faces, _)| !faces.sizes.is_empty());
        let material = draft.add_material(plain_material(has_colors, true));
        let mut make = |name: &String| match self.find(name) {
            Some((definition, folder)) => look(definition, folder, has_colors, draft),
            None => {
                if !self.incomplete && !matches!(name.as_str(), "" | "(null)") {
                    draft.warnings.count(Flaw::NO_MATERIAL, quote(name));
                }
                Look { material, uv_transform: None }
            }
        };
        let looks: Vec<_> = names.iter().map(&mut make).collect();
        let hidden = |look: &Look| is_invisible(&draft.materials[look.material as usize]);
        // Writers that take `d` for transparency give every material `d 0`.
        let all_hidden = groups.iter().all(|&(_, name)| hidden(&looks[name]));
        for (name, look) in names.iter().zip(&looks) {
            let material = &mut draft.materials[look.material as usize];
            if is_invisible(material) {
                draft
                    .warnings
                    .count(if all_hidden { ALL_INVISIBLE } else { INVISIBLE }, quote(name));
                if all_hidden {
                    (material.color[3], material.alpha) = (1.0, Alpha::Opaque);
                }
            }
        }
        groups.into_iter().map(|(faces, name)| (faces, looks[name])).collect()
    }
}

/// A name as it is written, in other code pages, and without a comment. `Wall #2` has none.
fn spellings(name: &str) -> impl Iterator<Item = String> {
    let short = without_comment(name);
    let has_comment = name[short.len()..].trim_ascii_start().starts_with("# ");
    readings(name).chain(has_comment.then(|| short.into()))
}
