//! Vertices, indices and instances on the device, and the matching objects in the culler's world.

use std::mem::offset_of;

use ash::vk;
use bytemuck::{Pod, Zeroable};
use cull::{Object, ObjectId, OrientedBox, Result, World};
use glam::{Affine3A, Mat4};
use scene::{Alpha, Material, Scene, Vertex};
use vk_core::{Buffer, Place, Queue, Recorder, Use};

use super::{buckets::Buckets, simplify::LowerMeshes, texture_arrays::Layer};

/// A large scene goes to the device in pieces, so that it is not held three times over.
const UPLOAD_BYTES: usize = 16 << 20;

/// What the vertex shader reads for each object.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Placement {
    transform_rows: [[f32; 4]; 3],
    tint: [u8; 4],
    texture_layer: u32,
}

/// What a material adds to the placements of its objects.
struct Coat {
    tint: [f32; 4],
    texture_layer: u32,
}

const PLACEMENT_SIZE: u64 = size_of::<Placement>() as u64;

pub(super) const STREAMS: [vk::VertexInputBindingDescription; 2] = [
    vk::VertexInputBindingDescription {
        binding: 0,
        stride: size_of::<Vertex>() as u32,
        input_rate: vk::VertexInputRate::VERTEX,
    },
    vk::VertexInputBindingDescription {
        binding: 1,
        stride: PLACEMENT_SIZE as u32,
        input_rate: vk::VertexInputRate::INSTANCE,
    },
];

pub(super) fn attributes() -> Vec<vk::VertexInputAttributeDescription> {
    let fields = [
        (0, vk::Format::R32G32B32_SFLOAT, offset_of!(Vertex, position)),
        (0, vk::Format::R8G8B8A8_SNORM, offset_of!(Vertex, normal)),
        (0, vk::Format::R8G8B8A8_UNORM, offset_of!(Vertex, color)),
        (0, vk::Format::R32G32_SFLOAT, offset_of!(Vertex, uv)),
        (1, vk::Format::R32G32B32A32_SFLOAT, 0),
        (1, vk::Format::R32G32B32A32_SFLOAT, 16),
        (1, vk::Format::R32G32B32A32_SFLOAT, 32),
        (1, vk::Format::R32G32_UINT, offset_of!(Placement, tint)),
    ];
    let attribute = |(location, (binding, format, offset)): (u32, (u32, vk::Format, usize))| {
        vk::VertexInputAttributeDescription { location, binding, format, offset: offset as u32 }
    };
    (0..).zip(fields).map(attribute).collect()
}

pub(crate) struct Geometry {
    pub(crate) buckets: Buckets,
    /// The number of vertices before those of the lower levels.
    pub(super) scene_vertices: u32,
    vertices: Buffer,
    indices: Buffer,
    placements: Buffer,
    coats: Vec<Coat>,
    /// The placements that the device does not have yet.
    moved: Vec<(u32, Placement)>,
    /// Without their vertices and indices, which are on the device.
    lower: Option<LowerMeshes>,
}

impl Geometry {
    pub(super) fn new(
        queue: &Queue,
        scene: &Scene,
        layers: &[Layer],
        detail_first: bool,
    ) -> Result<(Self, World)> {
        let buckets = Buckets::new(scene, layers);
        let instances = scene.instances();
        let objects = (0..)
            .zip(instances)
            .map(|(id, instance)| object(scene, &buckets, id, &instance.transform));
        // First, because it checks the number of objects against the device.
        let options = cull::WorldOptions::default().threads(rayon::current_num_threads());
        let world =
            World::with_options(queue.device(), objects, options.detail_first(detail_first))?;

        let as_tint =
            |[r, g, b, a]: [f32; 4]| [r.powf(1.0 / 2.2), g.powf(1.0 / 2.2), b.powf(1.0 / 2.2), a];
        let coat = |material: &Material| Coat {
            tint: as_tint(material.color),
            texture_layer: material.texture.map_or(0, |texture| layers[texture as usize].index),
        };
        let coats: Vec<_> = scene.materials().iter().map(coat).collect();
        let (vertex, index) =
            (vk::BufferUsageFlags::VERTEX_BUFFER, vk::BufferUsageFlags::INDEX_BUFFER);
        let at_rest = |id: usize| placement(scene, &coats, id as u32, &instances[id].transform);
        let geometry = Self {
            buckets,
            scene_vertices: scene.vertices().len() as u32,
            vertices: upload(queue, "vertices", vertex, scene.vertices().len(), |at| {
                scene.vertices()[at]
            })?,
            indices: upload(queue, "indices", index, scene.indices().len(), |at| {
                scene.indices()[at]
            })?,
            placements: upload(queue, "object placements", vertex, instances.len(), at_rest)?,
            coats,
            moved: Vec::new(),
            lower: None,
        };
        Ok((geometry, world))
    }

    /// Simplifies the meshes, puts them behind the scene's own and tells the world, unless that has
    /// been done.
    pub(crate) fn add_lower_levels(
        &mut self,
        queue: &Queue,
        scene: &Scene,
        world: &mut World,
    ) -> Result<()> {
        if self.lower.is_some() {
            return Ok(());
        }
        let mut lower = LowerMeshes::new(scene);
        let (vertex, index) =
            (vk::BufferUsageFlags::VERTEX_BUFFER, vk::BufferUsageFlags::INDEX_BUFFER);
        queue.wait_idle()?;
        self.vertices = upload_both(queue, "vertices", vertex, scene.vertices(), &lower.vertices)?;
        self.indices = upload_both(queue, "indices", index, scene.indices(), &lower.indices)?;
        for (id, instance) in (0..).zip(scene.instances()) {
            if world.get(ObjectId(id)).is_some() {
                world.set_simplified(ObjectId(id), lower.level(instance.mesh, id))?;
            }
        }
        (lower.vertices, lower.indices) = (Vec::new(), Vec::new());
        self.lower = Some(lower);
        Ok(())
    }

    /// Inserts the object that was removed last, at rest.
    pub(crate) fn put_back(&mut self, scene: &Scene, world: &mut World, id: u32) -> Result<()> {
        let scene::Instance { mesh, transform, .. } =
            scene.instances().get(id as usize).ok_or(cull::Error::NoSuchObject(id))?;
        let given = world.insert(object(scene, &self.buckets, id, transform))?;
        if given != ObjectId(id) {
            world.remove(given)?;
            return Err(cull::Error::BadFrame("an object came back under another number"));
        }
        self.moved.push((id, placement(scene, &self.coats, id, transform)));
        let Some(lower) = &self.lower else { return Ok(()) };
        world.set_simplified(ObjectId(id), lower.level(*mesh, id))
    }

    /// Moves an object, here and in the world.
    pub(crate) fn place(
        &mut self,
        scene: &Scene,
        world: &mut World,
        id: u32,
        transform: &Affine3A,
    ) -> Result<()> {
        let bucket = world.get(ObjectId(id)).ok_or(cull::Error::NoSuchObject(id))?.bucket;
        let mesh = scene.instances()[id as usize].mesh;
        world.set_oriented(
            ObjectId(id),
            OrientedBox::new(&scene.meshes()[mesh as usize].bounds, transform),
        )?;
        let new_bucket = self.buckets.number(mesh, transform);
        if new_bucket != bucket {
            world.set_bucket(ObjectId(id), new_bucket)?;
        }
        self.moved.push((id, placement(scene, &self.coats, id, transform)));
        Ok(())
    }

    /// Records the upload of what has moved, and returns a buffer to keep until the frame is done.
    /// [`Geometry::moves_were_submitted`] follows.
    pub(crate) fn upload_moves(&mut self, recorder: Recorder<'_>) -> Result<Option<Buffer>> {
        if self.moved.is_empty() {
            return Ok(None);
        }
        // The regions of one copy may not overlap, so only an object's last move stays.
        self.moved.reverse();
        self.moved.sort_by_key(|&(id, _)| id);
        self.moved.dedup_by_key(|&mut (id, _)| id);
        let placements: Vec<_> = self.moved.iter().map(|&(_, placement)| placement).collect();
        let staging =
            Buffer::upload(recorder.device(), "moved placements", &placements, Default::default())?;
        let mut src_offset = 0;
        let region = |run: &[(u32, Placement)]| {
            let size = run.len() as u64 * PLACEMENT_SIZE;
            src_offset += size;
            vk::BufferCopy {
                src_offset: src_offset - size,
                dst_offset: u64::from(run[0].0) * PLACEMENT_SIZE,
                size,
            }
        };
        let regions: Vec<_> = self.moved.chunk_by(|a, b| a.0 + 1 == b.0).map(region).collect();
        recorder.barrier(&[Use::Vertex, Use::CopyTo], &[Use::CopyTo]);
        // SAFETY: the recorder's contract; the caller keeps the staging buffer.
        recorder.labelled("move objects", || unsafe {
            recorder.api().cmd_copy_buffer(
                recorder.raw(),
                staging.raw(),
                self.placements.raw(),
                &regions,
            )
        });
        recorder.barrier(&[Use::CopyTo], &[Use::Vertex]);
        Ok(Some(staging))
    }

    pub(crate) fn moves_were_submitted(&mut self) {
        self.moved.clear();
    }

    pub(crate) fn bind(&self, recorder: Recorder<'_>) {
        let (api, commands) = (recorder.api(), recorder.raw());
        // SAFETY: the recorder's contract.
        unsafe {
            api.cmd_bind_vertex_buffers(
                commands,
                0,
                &[self.vertices.raw(), self.placements.raw()],
                &[0, 0],
            );
            api.cmd_bind_index_buffer(commands, self.indices.raw(), 0, vk::IndexType::UINT32);
        }
    }
}

fn object(scene: &Scene, buckets: &Buckets, id: u32, transform: &Affine3A) -> Object {
    let number = scene.instances()[id as usize].mesh;
    let mesh = &scene.meshes()[number as usize];
    let draw = vk::DrawIndexedIndirectCommand {
        index_count: mesh.index_count,
        instance_count: 1,
        first_index: mesh.first_index,
        vertex_offset: mesh.first_vertex.cast_signed(),
        first_instance: id,
    };
    let bucket = buckets.number(number, transform);
    let occludes = buckets.get(bucket).alpha != Alpha::Blend;
    Object::oriented(OrientedBox::new(&mesh.bounds, transform), draw)
        .bucket(bucket)
        .occludes(occludes)
}

fn placement(scene: &Scene, coats: &[Coat], id: u32, transform: &Affine3A) -> Placement {
    let instance = &scene.instances()[id as usize];
    let Coat { tint, texture_layer } =
        coats[scene.meshes()[instance.mesh as usize].material as usize];
    let matrix = Mat4::from(*transform);
    Placement {
        transform_rows: [0, 1, 2].map(|row| matrix.row(row).into()),
        tint: [0, 1, 2, 3]
            .map(|channel| (f32::from(instance.tint[channel]) * tint[channel] + 0.5) as u8),
        texture_layer,
    }
}

fn upload_both<T: Pod>(
    queue: &Queue,
    name: &str,
    usage: vk::BufferUsageFlags,
    first: &[T],
    second: &[T],
) -> Result<Buffer> {
    let value = |at: usize| first.get(at).copied().unwrap_or_else(|| second[at - first.len()]);
    upload(queue, name, usage, first.len() + second.len(), value)
}

fn upload<T: Pod>(
    queue: &Queue,
    name: &str,
    usage: vk::BufferUsageFlags,
    count: usize,
    value: impl Fn(usize) -> T,
) -> Result<Buffer> {
    let bytes = |count: usize| (count * size_of::<T>()) as u64;
    let per_piece = count.clamp(1, UPLOAD_BYTES / size_of::<T>());
    let buffer = Buffer::new(queue.device(), name, bytes(count), usage, Place::Device)?;
    let mut staging = Buffer::new(
        queue.device(),
        "scene upload",
        bytes(per_piece),
        Default::default(),
        Place::Upload,
    )?;
    for first in (0..count).step_by(per_piece) {
        let piece = first..count.min(first + per_piece);
        staging
            .mapped_mut()
            .iter_mut()
            .zip(piece.clone())
            .for_each(|(target, at)| *target = value(at));
        let copy = |recorder: Recorder<'_>| {
            recorder.copy_range((&staging, 0), (&buffer, bytes(first)), bytes(piece.len()));
            Ok::<_, cull::Error>(())
        };
        // SAFETY: both buffers outlive the call.
        unsafe { queue.run(copy) }?;
    }
    Ok(buffer)
}
