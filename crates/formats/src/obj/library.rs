//! The materials that an OBJ file can use.

use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};

use scene::Alpha;

use super::mtl::{self, Definition, Map};
use crate::{
    color::{linear_from_srgb, plain_material},
    draft::{Draft, Look},
    error::{At, Result, quote},
    files::Bytes,
    polygons::FLIP_V,
    textures::{MAX_FILE_BYTES, Recipe},
};

const MAX_MTL_BYTES: u64 = 256 << 20;

#[derive(Default)]
pub(super) struct Library {
    /// By name, each with the folder of its MTL file as the OBJ file spells it.
    definitions: HashMap<String, (Definition, Rc<str>)>,
    named: HashSet<String>,
    parsed: HashSet<Bytes>,
    incomplete: bool,
}

impl Library {
    /// Follows `mtllib`, which names one file that may have spaces in its name, or several.
    pub fn load(&mut self, names: &str, draft: &mut Draft) -> Result<()> {
        if !self.named.insert(names.into()) {
            return Ok(());
        }
        let whole = names.trim_matches('"');
        let twin = draft.files.model().with_extension("mtl");
        let mut read = |name: &str| draft.files.read(name, MAX_MTL_BYTES, &mut draft.budget);
        let is_mtl = |name: &&str| name.to_ascii_lowercase().ends_with(".mtl");
        let mut parts: Vec<_> = names.split_whitespace().map(|n| n.trim_matches('"')).collect();
        if parts.len() < 2 || !parts.iter().all(is_mtl) || read(whole).is_ok() {
            parts = vec![whole];
        }
        let mut found: Vec<_> = parts.into_iter().map(|name| (name, read(name))).collect();
        // A pair of files that was renamed still names the old library.
        if let [missing @ (_, Err(_))] = &mut found[..]
            && let Some(name) = twin.file_name().and_then(|name| name.to_str())
            && let Ok(bytes) = read(name)
        {
            draft.warnings.add(format!("{} is missing: used {}", quote(whole), quote(name)));
            *missing = (name, Ok(bytes));
        }
        for (name, bytes) in found {
            match bytes {
                Ok(bytes) => self.add(name, bytes).at("material library", quote(name))?,
                Err(fault) => {
                    self.incomplete = true;
                    draft.warnings.add(format!("skipped a material library: {}", fault.0));
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, name: &str, bytes: Bytes) -> Result<()> {
        if self.parsed.insert(bytes.clone()) {
            let folder: Rc<str> = name.rfind(['/', '\\']).map_or("", |end| &name[..=end]).into();
            for definition in mtl::parse(&scene::decode_text(&bytes))? {
                self.definitions.insert(definition.name.clone(), (definition, folder.clone()));
            }
        }
        Ok(())
    }

    /// A look for each of the materials called `names`.
    pub fn looks(
        &self,
        names: &[String],
        has_colors: bool,
        draft: &mut Draft,
    ) -> Result<Vec<Look>> {
        let material = draft.add_material(plain_material(has_colors, true));
        let look = |name: &String| {
            if let Some((definition, folder)) = self.definitions.get(name) {
                return look(definition, folder, has_colors, draft).at("material", quote(name));
            }
            if !self.incomplete && !matches!(name.as_str(), "" | "(null)") {
                draft.warnings.add(format!("material {} is not defined", quote(name)));
            }
            Ok(Look { material, uv_transform: None })
        };
        names.iter().map(look).collect()
    }
}

fn look(
    definition: &Definition,
    folder: &str,
    has_colors: bool,
    draft: &mut Draft,
) -> Result<Look> {
    let map = definition.diffuse_map.as_ref().or(definition.dissolve_map.as_ref());
    let color = definition.diffuse_map.as_ref().and_then(|map| image(map, folder, draft));
    let opacity = definition.dissolve_map.as_ref().and_then(|map| image(map, folder, draft));
    let (painted, masked) = (color.is_some(), opacity.is_some());
    let texture = match map {
        Some(map) => {
            draft.texture(&quote(&map.file), Recipe { color, opacity, wrap: [map.wrap; 2] })?
        }
        None => None,
    };
    let painted = painted && texture.is_some();
    let mut material = plain_material(has_colors || painted, true);
    material.texture = texture;
    // Writers that let a texture replace the colour leave the colour black.
    let black_under_texture =
        definition.diffuse_map.is_some() && definition.diffuse == Some([0.0; 3]);
    if let Some(diffuse) = definition.diffuse.filter(|_| !black_under_texture) {
        material.color[..3].copy_from_slice(&diffuse.map(linear_from_srgb));
    }
    // `Tr 1` comes from writers that mean opaque by it.
    let from_transparency = definition.transparency.filter(|&tr| tr < 1.0).map(|tr| 1.0 - tr);
    material.color[3] = definition.dissolve.or(from_transparency).unwrap_or(1.0);
    if material.color[3] < 1.0 {
        material.alpha = Alpha::Blend;
    } else if masked && texture.is_some() {
        material.alpha = Alpha::Mask(0.5);
    }
    let uv_transform = texture.and(map).map(|map| FLIP_V * map.transform);
    Ok(Look { material: draft.add_material(material), uv_transform })
}

/// Looks beside the MTL file, then beside the model.
fn image(map: &Map, folder: &str, draft: &mut Draft) -> Option<Bytes> {
    let mut read = |name: &str| draft.files.read(name, MAX_FILE_BYTES, &mut draft.budget);
    let bytes = read(&format!("{folder}{}", map.file)).or_else(|_| read(&map.file));
    bytes.map_err(|fault| draft.skip_image(&quote(&map.file), fault)).ok()
}
