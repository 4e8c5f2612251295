//! The part of glTF's JSON that is used. Transforms are read in double precision, and nothing is
//! trusted: each index is checked where it is followed.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, de::Error as _};

use crate::error::{Result, item};

/// An index or a count, which JSON may also spell `3.0` or `3e0`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Whole(pub usize);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        if value.fract() == 0.0 && (0.0..9e15).contains(&value) {
            return Ok(Self(value as usize));
        }
        Err(format!("{value:?} is not a possible index or count"))
    }
}

impl Whole {
    /// The item that this index names.
    pub fn of<'a, T>(self, items: &'a [T], kind: &str) -> Result<&'a T> {
        item(items, kind, self.0)
    }
}

/// Linear RGBA from 0 to 1. Writers leave alpha out, or add it where it has no place.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Vec<f32>")]
pub(super) struct Color(pub [f32; 4]);

impl TryFrom<Vec<f32>> for Color {
    type Error = String;

    fn try_from(numbers: Vec<f32>) -> Result<Self, String> {
        let channel = |index: usize| numbers.get(index).map_or(1.0, |value| value.clamp(0.0, 1.0));
        match numbers.len() {
            3 | 4 => Ok(Self(std::array::from_fn(channel))),
            count => Err(format!("a colour cannot have {count} numbers")),
        }
    }
}

/// Refuses `null` even for an `Option`, so that mending the document warns of each one.
fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<T, D::Error> {
    Option::deserialize(from)?.ok_or_else(|| D::Error::custom("it is null"))
}

/// From an attribute's name to an accessor.
pub(super) type Attributes = BTreeMap<String, Whole>;

/// Declares JSON objects. Each field of an `optional` one may be left out.
macro_rules! objects {
    ($($(#[$meta:meta])* $kind:ident $name:ident {
        $($(#[$field_meta:meta])* $field:ident: $type:ty,)*
    })*) => { $(objects!(@$kind $(#[$meta])* $name { $($(#[$field_meta])* $field: $type,)* });)* };
    (@optional $(#[$meta:meta])* $name:ident $fields:tt) => {
        objects!(@required #[derive(Default)] #[serde(default)] $(#[$meta])* $name $fields);
    };
    (@required $(#[$meta:meta])* $name:ident {
        $($(#[$field_meta:meta])* $field:ident: $type:ty,)*
    }) => {
        #[derive(Deserialize)]
        $(#[$meta])*
        #[serde(rename_all = "camelCase")]
        pub(super) struct $name {
            $(#[serde(deserialize_with = "not_null")] $(#[$field_meta])* pub $field: $type,)*
        }
    };
}

objects! {
    required Preamble { asset: Asset, }
    required Asset { version: String, #[serde(default)] min_version: Option<String>, }
    optional Document {
        asset: Option<Asset>,
        extensions_required: Vec<String>,
        scene: Option<Whole>,
        scenes: Vec<Scene>,
        nodes: Vec<Node>,
        meshes: Vec<Mesh>,
        skins: Vec<Skin>,
        cameras: Vec<Camera>,
        animations: Vec<Animation>,
        materials: Vec<Material>,
        textures: Vec<Texture>,
        samplers: Vec<Sampler>,
        images: Vec<Image>,
        accessors: Vec<Accessor>,
        buffer_views: Vec<View>,
        buffers: Vec<Buffer>,
        extensions: DocumentExtensions,
    }
    optional DocumentExtensions { #[serde(rename = "CESIUM_RTC")] rtc: RelativeToCenter, }
    optional RelativeToCenter { center: [f64; 3], }

    optional Scene { nodes: Vec<Whole>, }
    optional Node {
        children: Vec<Whole>,
        matrix: Option<Box<[f64; 16]>>,
        translation: Option<[f64; 3]>,
        rotation: Option<[f64; 4]>,
        scale: Option<[f64; 3]>,
        mesh: Option<Whole>,
        skin: Option<Whole>,
        camera: Option<Whole>,
        weights: Option<Vec<f64>>,
        extensions: NodeExtensions,
    }
    optional NodeExtensions {
        #[serde(rename = "EXT_mesh_gpu_instancing")] instancing: Option<Instancing>,
        #[serde(rename = "KHR_node_visibility")] visibility: Visibility,
    }
    optional Visibility { visible: Option<bool>, }
    optional Instancing { attributes: Attributes, }
    required Skin { joints: Vec<Whole>, #[serde(default)] inverse_bind_matrices: Option<Whole>, }

    optional Mesh { primitives: Vec<Primitive>, weights: Vec<f64>, }
    #[derive(PartialEq, Eq, Hash)]
    optional Primitive {
        attributes: Attributes,
        indices: Option<Whole>,
        material: Option<Whole>,
        mode: Option<Whole>,
        targets: Vec<Attributes>,
        extensions: PrimitiveExtensions,
    }
    #[derive(PartialEq, Eq, Hash)]
    optional PrimitiveExtensions {
        #[serde(rename = "KHR_draco_mesh_compression")] draco: Option<Draco>,
    }
    #[derive(PartialEq, Eq, Hash)]
    required Draco { buffer_view: Whole, attributes: Attributes, }

    optional Camera { perspective: Option<Projection>, orthographic: Option<Projection>, }
    optional Projection { yfov: f64, ymag: f64, znear: Option<f64>, zfar: Option<f64>, }

    optional Animation { channels: Vec<Channel>, samplers: Vec<Keyframes>, }
    required Channel { sampler: Whole, target: Target, }
    optional Target { node: Option<Whole>, path: String, }
    required Keyframes {
        input: Whole,
        output: Whole,
        #[serde(default)] interpolation: Option<String>,
    }

    optional Material {
        pbr_metallic_roughness: BaseColor,
        emissive_factor: Option<Color>,
        emissive_texture: Option<TextureUse>,
        alpha_mode: Option<String>,
        alpha_cutoff: Option<f32>,
        double_sided: bool,
        extensions: MaterialExtensions,
    }
    optional MaterialExtensions {
        #[serde(rename = "KHR_materials_pbrSpecularGlossiness")] diffuse: Option<BaseColor>,
        #[serde(rename = "KHR_materials_transmission")] transmission: Transmission,
        #[serde(rename = "KHR_materials_emissive_strength")] emission: Emission,
    }
    optional BaseColor {
        #[serde(alias = "diffuseFactor")] base_color_factor: Option<Color>,
        #[serde(alias = "diffuseTexture")] base_color_texture: Option<TextureUse>,
    }
    optional Transmission { transmission_factor: f32, transmission_texture: Option<TextureUse>, }
    optional Emission { emissive_strength: Option<f32>, }
    required TextureUse {
        index: Whole,
        #[serde(default)] tex_coord: Whole,
        #[serde(default)] extensions: TextureUseExtensions,
    }
    optional TextureUseExtensions {
        #[serde(rename = "KHR_texture_transform")] transform: TextureTransform,
    }
    optional TextureTransform {
        offset: [f32; 2],
        rotation: f32,
        scale: Option<[f32; 2]>,
        tex_coord: Option<Whole>,
    }
    optional Texture { source: Option<Whole>, sampler: Option<Whole>, extensions: TextureExtensions, }
    optional TextureExtensions { #[serde(rename = "EXT_texture_webp")] webp: Webp, }
    optional Webp { source: Option<Whole>, }
    optional Sampler { wrap_s: Whole, wrap_t: Whole, }
    optional Image { uri: Option<String>, buffer_view: Option<Whole>, }

    required Accessor {
        #[serde(default)] buffer_view: Option<Whole>,
        #[serde(default)] byte_offset: Whole,
        component_type: Whole,
        #[serde(default)] normalized: bool,
        count: Whole,
        r#type: String,
        #[serde(default)] sparse: Option<Sparse>,
    }
    required Sparse { count: Whole, indices: SparsePart, values: SparsePart, }
    required SparsePart {
        buffer_view: Whole,
        #[serde(default)] byte_offset: Whole,
        #[serde(default)] component_type: Whole,
    }
    required View {
        buffer: Whole,
        #[serde(default)] byte_offset: Whole,
        byte_length: Whole,
        #[serde(default)] byte_stride: Whole,
        #[serde(default)] extensions: ViewExtensions,
    }
    optional ViewExtensions {
        #[serde(rename = "EXT_meshopt_compression", alias = "KHR_meshopt_compression")]
        meshopt: Option<Meshopt>,
    }
    required Meshopt {
        buffer: Whole,
        #[serde(default)] byte_offset: Whole,
        byte_length: Whole,
        byte_stride: Whole,
        count: Whole,
        mode: String,
        #[serde(default)] filter: Option<String>,
    }
    required Buffer {
        #[serde(default)] uri: Option<String>,
        #[serde(default)] byte_length: Whole,
        #[serde(default)] extensions: BufferExtensions,
    }
    optional BufferExtensions {
        #[serde(rename = "EXT_meshopt_compression", alias = "KHR_meshopt_compression")]
        meshopt: Fallback,
    }
    optional Fallback { fallback: bool, }
}
