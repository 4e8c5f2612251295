//! Writes glTF.

use base64::{Engine, prelude::BASE64_STANDARD};
use bytemuck::{Pod, cast_slice};
use draco_core::{
    DataType, EncoderBuffer, EncoderOptions, GeometryAttributeType, Mesh, MeshEncoder,
    PointAttribute,
};
use serde_json::{Value, json};

use crate::terrain::Terrain;

pub const U32: u32 = 5125;
pub const F32: u32 = 5126;

/// A document and its one buffer.
#[derive(Clone)]
pub struct Gltf {
    pub json: Value,
    pub binary: Vec<u8>,
}

impl Gltf {
    /// One node with one primitive, whose positions are accessor 0.
    pub fn new() -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "accessors": [],
            "bufferViews": [],
            "buffers": [{"byteLength": 0}],
        });
        Self { json, binary: Vec::new() }
    }

    pub fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    /// Appends to the array called `list`, and returns the index.
    pub fn push(&mut self, list: &str, item: Value) -> usize {
        let items = self.json[list].as_array_mut().expect("an array");
        items.push(item);
        items.len() - 1
    }

    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({"buffer": 0, "byteOffset": self.binary.len(), "byteLength": bytes.len()});
        self.binary.extend(bytes);
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        self.json["buffers"][0]["byteLength"] = self.binary.len().into();
        self.push("bufferViews", view)
    }

    pub fn accessor<T: Pod>(&mut self, kind: &str, component: u32, elements: &[T]) -> usize {
        let view = self.view(cast_slice(elements));
        let accessor = self.bare_accessor(kind, component, elements.len());
        self.json["accessors"][accessor]["bufferView"] = view.into();
        accessor
    }

    pub fn bare_accessor(&mut self, kind: &str, component: u32, count: usize) -> usize {
        self.push("accessors", json!({"type": kind, "componentType": component, "count": count}))
    }

    /// Adds an accessor's data as a compressed view.
    pub fn pack(&mut self, accessor: usize, mode: &str, stride: usize, packed: &[u8]) -> usize {
        let (view, count) = (self.view(packed), self.json["accessors"][accessor]["count"].clone());
        let length = count.as_u64().expect("a count") * stride as u64;
        let fallback = json!({"EXT_meshopt_compression": {"fallback": true}});
        let buffer = self.push("buffers", json!({"byteLength": length, "extensions": fallback}));
        let mut source = self.json["bufferViews"][view].take();
        (source["mode"], source["byteStride"], source["count"]) =
            (mode.into(), stride.into(), count);
        let extensions = json!({"EXT_meshopt_compression": source});
        self.json["bufferViews"][view] =
            json!({"buffer": buffer, "byteLength": length, "extensions": extensions});
        self.json["accessors"][accessor]["bufferView"] = view.into();
        self.json["extensionsRequired"] = json!(["EXT_meshopt_compression"]);
        view
    }

    /// Accessors 0 to 2, still without data: positions, normals and indices.
    fn outline(terrain: &Terrain) -> Self {
        let mut gltf = Self::new();
        gltf.bare_accessor("VEC3", F32, terrain.positions.len());
        gltf.bare_accessor("VEC3", F32, terrain.normals.len());
        gltf.bare_accessor("SCALAR", U32, terrain.indices.len());
        *gltf.primitive() = json!({"attributes": {"POSITION": 0, "NORMAL": 1}, "indices": 2});
        gltf
    }

    pub fn plain(terrain: &Terrain) -> Self {
        let mut gltf = Self::new();
        gltf.accessor("VEC3", F32, &terrain.positions);
        gltf.primitive()["attributes"]["NORMAL"] =
            gltf.accessor("VEC3", F32, &terrain.normals).into();
        gltf.primitive()["indices"] = gltf.accessor("SCALAR", U32, &terrain.indices).into();
        gltf
    }

    pub fn meshopt(terrain: &Terrain) -> Self {
        let mut gltf = Self::outline(terrain);
        for (accessor, vectors) in [&terrain.positions, &terrain.normals].into_iter().enumerate() {
            let packed = meshopt::encode_vertex_buffer(vectors).expect("vertices encode");
            gltf.pack(accessor, "ATTRIBUTES", 12, &packed);
        }
        let packed = meshopt::encode_index_buffer(&terrain.indices, terrain.positions.len());
        gltf.pack(2, "TRIANGLES", 4, &packed.expect("indices encode"));
        gltf
    }

    /// `speed` picks the method: under 5 valence, under 10 standard Edgebreaker, else sequential.
    pub fn draco(terrain: &Terrain, speed: i32) -> Self {
        let (mut mesh, mut options) = (Mesh::new(), EncoderOptions::new());
        for (kind, vectors, bits) in [
            (GeometryAttributeType::Position, &terrain.positions, 16),
            (GeometryAttributeType::Normal, &terrain.normals, 10),
        ] {
            let mut attribute = PointAttribute::new();
            attribute.init(kind, 3, DataType::Float32, false, vectors.len());
            attribute.buffer_mut().write(0, cast_slice(vectors));
            options.set_attribute_quantization(mesh.add_attribute(attribute), bits);
        }
        mesh.set_num_faces(terrain.indices.len() / 3);
        mesh.set_faces_from_flat_indices(&terrain.indices);
        options.set_compression_level(10 - speed);
        let (mut encoder, mut packed) = (MeshEncoder::new(), EncoderBuffer::new());
        encoder.set_mesh(mesh);
        encoder.encode(&options, &mut packed).expect("the mesh encodes");
        let mut gltf = Self::outline(terrain);
        let (view, attributes) = (gltf.view(packed.data()), json!({"POSITION": 0, "NORMAL": 1}));
        gltf.primitive()["extensions"] =
            json!({"KHR_draco_mesh_compression": {"bufferView": view, "attributes": attributes}});
        gltf.json["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]);
        gltf
    }

    pub fn glb(&self) -> Vec<u8> {
        let mut text = self.json.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let word = |value: usize| (value as u32).to_le_bytes();
        let header = [*b"glTF", word(2), word(28 + text.len() + self.binary.len())];
        let (json, binary) = ([word(text.len()), *b"JSON"], [word(self.binary.len()), *b"BIN\0"]);
        [header.as_flattened(), json.as_flattened(), &text, binary.as_flattened(), &self.binary]
            .concat()
    }

    /// JSON with the buffer in a data URI.
    pub fn embedded(&self) -> String {
        let mut json = self.json.clone();
        let data = BASE64_STANDARD.encode(&self.binary);
        json["buffers"][0]["uri"] = format!("data:application/octet-stream;base64,{data}").into();
        json.to_string()
    }
}
