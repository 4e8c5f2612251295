//! Draws the frame's picture, and egui's meshes over it, to a window's image.
//!
//! `egui-ash-renderer` leaves its objects unnamed, and every object in our captures has a name.

use std::mem::offset_of;

use egui::{
    ClippedPrimitive, Color32, Mesh, Pos2, Rect, Vec2,
    epaint::{Primitive, Vertex},
};
use shaders::render::{OverlayFrag, OverlayPush, OverlayVert};
use vk_core::{
    Attachment, Bindings, Buffer, GraphicsDesc, Image, Owned, Pipeline, Queue, Recorder, Resource,
    Result, Use, ash::vk,
};

use crate::textures::Textures;

pub(crate) struct Painter {
    pipeline: Pipeline,
    sampler: Owned<vk::Sampler>,
    pub(crate) textures: Textures,
}

/// One draw.
struct Piece<'a> {
    mesh: &'a Mesh,
    texture: vk::ImageView,
    /// In pixels.
    clip: Rect,
}

impl Painter {
    pub(crate) fn new(queue: &Queue, format: vk::Format) -> Result<Self> {
        let attributes = [
            (0, vk::Format::R32G32_SFLOAT, offset_of!(Vertex, pos)),
            (1, vk::Format::R32G32_SFLOAT, offset_of!(Vertex, uv)),
            (2, vk::Format::R8G8B8A8_UNORM, offset_of!(Vertex, color)),
        ]
        .map(|(location, format, offset)| vk::VertexInputAttributeDescription {
            location,
            binding: 0,
            format,
            offset: offset as u32,
        });
        let streams =
            [vk::VertexInputBindingDescription::default().stride(size_of::<Vertex>() as u32)];
        let premultiplied = vk::PipelineColorBlendAttachmentState::default()
            .color_write_mask(vk::ColorComponentFlags::RGBA)
            .blend_enable(true)
            .src_color_blend_factor(vk::BlendFactor::ONE)
            .dst_color_blend_factor(vk::BlendFactor::ONE_MINUS_SRC_ALPHA)
            .src_alpha_blend_factor(vk::BlendFactor::ONE)
            .dst_alpha_blend_factor(vk::BlendFactor::ONE_MINUS_SRC_ALPHA);
        let colors = [(format, premultiplied)];
        let mut desc = GraphicsDesc::new(OverlayVert::SHADER, Some(OverlayFrag::SHADER));
        (desc.streams, desc.attributes, desc.colors) = (&streams, &attributes, &colors);
        let info = vk::SamplerCreateInfo::default()
            .mag_filter(vk::Filter::LINEAR)
            .min_filter(vk::Filter::LINEAR)
            .address_mode_u(vk::SamplerAddressMode::CLAMP_TO_EDGE)
            .address_mode_v(vk::SamplerAddressMode::CLAMP_TO_EDGE);
        // SAFETY: the sampler is new.
        let sampler = unsafe {
            Owned::new(queue.device(), "overlay", |raw| raw.create_sampler(&info, None))
        }?;
        let pipeline = Pipeline::graphics(queue.device(), "overlay", &desc)?;
        Ok(Self { pipeline, sampler, textures: Textures::new(queue) })
    }

    /// `scale` is in pixels per point. Returns the buffers to keep until the frame is done.
    pub(crate) fn paint(
        &self,
        recorder: Recorder<'_>,
        (target, size, scale): (vk::ImageView, [u32; 2], f32),
        picture: &Image,
        overlay: &[ClippedPrimitive],
    ) -> Result<[Buffer; 2]> {
        let screen = Rect::from_min_size(Pos2::ZERO, Vec2::from(size.map(|side| side as f32)));
        let (mut backdrop, whole) = (Mesh::default(), Rect::from_min_size(Pos2::ZERO, Vec2::ONE));
        backdrop.add_rect_with_uv(screen / scale, whole, Color32::WHITE);
        let mut pieces = vec![Piece { mesh: &backdrop, texture: picture.view(), clip: screen }];
        pieces.extend(overlay.iter().filter_map(|ClippedPrimitive { clip_rect, primitive }| {
            let Primitive::Mesh(mesh) = primitive else { return None };
            let (texture, clip) = (self.textures.view(mesh.texture_id)?, *clip_rect * scale);
            let clip = clip.intersect(screen);
            clip.is_positive().then_some(Piece { mesh, texture, clip })
        }));
        let buffers = bind_meshes(recorder, &pieces)?;

        recorder.transition(picture.range(), Use::ColorTarget, Use::FragmentSampled);
        let target = [Attachment::new(target, Use::ColorTarget).clear(Some(Default::default()))];
        recorder.labelled("window", || {
            recorder
                .render(size, &target, None, || self.draw(recorder, &pieces, screen.size() / scale))
        })?;
        recorder.transition(picture.range(), Use::FragmentSampled, Use::ColorTarget);
        Ok(buffers)
    }

    fn draw(
        &self,
        recorder: Recorder<'_>,
        pieces: &[Piece<'_>],
        screen_points: Vec2,
    ) -> Result<()> {
        let (api, commands, mut first_index, mut first_vertex) =
            (recorder.api(), recorder.raw(), 0, 0);
        recorder.bind_pipeline(&self.pipeline);
        recorder.set_tests(vk::FrontFace::CLOCKWISE, false, vk::CompareOp::ALWAYS);
        for &Piece { mesh, texture, clip } in pieces {
            let push = OverlayPush { screen_points: screen_points.into() };
            let image = Resource::Texture(texture, self.sampler.raw());
            recorder.bind(&self.pipeline, &OverlayVert {}, &push)?;
            recorder.bind(&self.pipeline, &OverlayFrag { image }, &())?;
            let (corner, sides) = (clip.min.round(), clip.max.round() - clip.min.round());
            let scissor = vk::Rect2D {
                offset: vk::Offset2D { x: corner.x as i32, y: corner.y as i32 },
                extent: vk::Extent2D { width: sides.x as u32, height: sides.y as u32 },
            };
            let indices = mesh.indices.len() as u32;
            // SAFETY: the recorder's contract; the meshes are bound in this order.
            unsafe {
                api.cmd_set_scissor(commands, 0, &[scissor]);
                api.cmd_draw_indexed(commands, indices, 1, first_index, first_vertex, 0);
            }
            first_index += indices;
            first_vertex += mesh.vertices.len() as i32;
        }
        Ok(())
    }
}

fn bind_meshes(recorder: Recorder<'_>, pieces: &[Piece<'_>]) -> Result<[Buffer; 2]> {
    use vk::BufferUsageFlags as Usage;
    let vertices: Vec<_> = pieces.iter().flat_map(|it| &it.mesh.vertices).copied().collect();
    let indices: Vec<_> = pieces.iter().flat_map(|it| &it.mesh.indices).copied().collect();
    let (device, api) = (recorder.device(), recorder.api());
    let vertices = Buffer::upload(device, "overlay vertices", &vertices, Usage::VERTEX_BUFFER)?;
    let indices = Buffer::upload(device, "overlay indices", &indices, Usage::INDEX_BUFFER)?;
    // SAFETY: the recorder's contract; the caller keeps the buffers.
    unsafe {
        api.cmd_bind_vertex_buffers(recorder.raw(), 0, &[vertices.raw()], &[0]);
        api.cmd_bind_index_buffer(recorder.raw(), indices.raw(), 0, vk::IndexType::UINT32);
    }
    Ok([vertices, indices])
}
