//! Leaves out the fields of a document that have no usable value, unless shapes depend on them.

use std::fmt::{self, Display};

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use serde_path_to_error::Segment;

use super::schema::{self, Document};
use crate::{
    error::{Result, fail},
    warnings::{Flaw, Warnings},
};

const NULL: Flaw = Flaw("fields that are null count as left out");
const BAD_VALUE: Flaw = Flaw("bad values count as left out");

/// Each field that is left out costs one more parse of its object.
const MOST_FAULTS: usize = 64;

/// Whether a field, given by its keys from an object down, may be left out.
type Spare = fn(&[&str]) -> bool;

pub(super) fn document(mut json: Value, warnings: &mut Warnings) -> Result<Document> {
    drop_nulls(&mut json, &Place::Top, warnings);
    let mut mender = Mender { warnings, flaw: Flaw::MATERIAL_VALUE };
    let (top, all, none): (_, Spare, Spare) = (&Place::Top, |_| true, |_| false);
    let materials = mender.list(&mut json, top, "materials", all)?;
    let textures = mender.list(&mut json, top, "textures", all)?;
    let samplers = mender.list(&mut json, top, "samplers", all)?;
    let images = mender.list(&mut json, top, "images", all)?;
    mender.flaw = BAD_VALUE;
    Ok(Document {
        materials,
        textures,
        samplers,
        images,
        cameras: mender.list(&mut json, top, "cameras", all)?,
        animations: mender.list(&mut json, top, "animations", all)?,
        nodes: mender.list(&mut json, top, "nodes", |keys| {
            !matches!(keys, ["children" | "mesh" | "skin"] | [_, "EXT_mesh_gpu_instancing", ..])
        })?,
        meshes: mender.meshes(&mut json)?,
        skins: mender.list(&mut json, top, "skins", none)?,
        accessors: mender.list(&mut json, top, "accessors", none)?,
        buffer_views: mender.list(&mut json, top, "bufferViews", none)?,
        ..mender.object(json, top, |keys| matches!(keys, ["scene" | "extensions", ..]))?
    })
}

/// A path such as `materials[2].alphaMode`.
enum Place<'a> {
    Top,
    Field(&'a Place<'a>, &'a dyn Display),
    Item(&'a Place<'a>, usize),
}

impl Display for Place<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Top => formatter.write_str("the top"),
            Self::Field(Self::Top, key) => write!(formatter, "{key}"),
            Self::Field(above, key) => write!(formatter, "{above}.{key}"),
            Self::Item(above, index) => write!(formatter, "{above}[{index}]"),
        }
    }
}

/// The parser's limit on nesting bounds the recursion.
fn drop_nulls(json: &mut Value, place: &Place, warnings: &mut Warnings) {
    let mut keep = |value: &mut Value, place: Place| {
        drop_nulls(value, &place, warnings);
        if value.is_null() {
            warnings.count(NULL, place);
        }
        !value.is_null()
    };
    match json {
        Value::Object(fields) => {
            fields.retain(|key, value| key != "extras" && keep(value, Place::Field(place, key)));
        }
        Value::Array(items) => {
            for (index, item) in items.iter_mut().enumerate().filter(|(_, item)| !item.is_null()) {
                keep(item, Place::Item(place, index));
            }
            // Only in a list of nodes does an item's position mean nothing.
            if matches!(place, Place::Field(Place::Item(..), key) if ["children", "nodes"].contains(&&*key.to_string()))
            {
                items
                    .retain_mut(|item| !item.is_null() || keep(item, Place::Field(place, &"item")));
            }
        }
        _ => {}
    }
}

struct Mender<'a> {
    warnings: &'a mut Warnings,
    flaw: Flaw,
}

impl Mender<'_> {
    fn meshes(&mut self, json: &mut Value) -> Result<Vec<schema::Mesh>> {
        let list = Place::Field(&Place::Top, &"meshes");
        let mesh = |(index, mut json): (usize, Value)| {
            let place = Place::Item(&list, index);
            let primitives = self.list(&mut json, &place, "primitives", |keys| match keys {
                ["attributes", name] => *name != "POSITION",
                _ => keys == ["material"],
            })?;
            Ok(schema::Mesh {
                primitives,
                ..self.object(json, &place, |keys| keys == ["weights"])?
            })
        };
        take_list(json, "meshes").into_iter().enumerate().map(mesh).collect()
    }

    /// Takes the list called `key` out of `json`.
    fn list<T: DeserializeOwned>(
        &mut self,
        json: &mut Value,
        place: &Place,
        key: &str,
        spare: Spare,
    ) -> Result<Vec<T>> {
        let list = Place::Field(place, &key);
        let items = take_list(json, key).into_iter().enumerate();
        items.map(|(index, item)| self.object(item, &Place::Item(&list, index), spare)).collect()
    }

    fn object<T: DeserializeOwned>(
        &mut self,
        mut json: Value,
        place: &Place,
        spare: Spare,
    ) -> Result<T> {
        if json.is_null() {
            self.warnings.count(NULL, place);
            json = Map::new().into();
        }
        for _ in 0..MOST_FAULTS {
            let error = match serde_path_to_error::deserialize(&json) {
                Ok(object) => return Ok(object),
                Err(error) => error,
            };
            // A fault within a list spoils the whole list.
            let keys = error.path().iter().map_while(|segment| match segment {
                Segment::Map { key } => Some(key.as_str()),
                _ => None,
            });
            let keys: Vec<_> = keys.collect();
            let field = Place::Field(place, error.path());
            let fault =
                format!("{}: {}", if keys.is_empty() { place } else { &field }, error.inner());
            match remove(&mut json, &keys) {
                // Writers that keep indices as signed numbers mean none by -1.
                Some(value) if spare(&keys) || value.as_f64() == Some(-1.0) => {
                    self.warnings.count(self.flaw, fault)
                }
                _ => fail!("bad glTF JSON: {fault}"),
            }
        }
        fail!("bad glTF JSON: {place} has more than {MOST_FAULTS} bad values")
    }
}

/// Anything else than a list stays, to be reported.
fn take_list(json: &mut Value, key: &str) -> Vec<Value> {
    json.get_mut(key).and_then(Value::as_array_mut).map(std::mem::take).unwrap_or_default()
}

fn remove(json: &mut Value, keys: &[&str]) -> Option<Value> {
    let (last, above) = keys.split_last()?;
    above.iter().try_fold(json, |json, key| json.get_mut(key))?.as_object_mut()?.remove(*last)
}
