//! A renderer that knows nothing of culling.

use std::borrow::Cow;

use bytemuck::cast_slice;
use glam::Mat4;
use wgpu::{BufferUsages, CompareFunction, util::DeviceExt};

use super::{
    target::{COLOR, Settings, Target},
    town::{House, INDICES},
};

/// What a pass draws.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    /// Colour and depth.
    Whole,
    /// Only depth.
    Depth,
    /// Colour, where the depth is that of a pre-pass.
    Color,
}

/// The pipelines and buffers that draw a town.
pub struct Painter {
    device: wgpu::Device,
    /// One for each [`Pass`], with its bindings.
    pipelines: [(wgpu::RenderPipeline, wgpu::BindGroup); 3],
    camera: wgpu::Buffer,
    indices: wgpu::Buffer,
    houses: wgpu::Buffer,
    far: f32,
}

impl Painter {
    /// A painter for targets with these settings, of any size.
    pub fn new(device: &wgpu::Device, houses: &[House], settings: Settings) -> Self {
        let buffer = |contents: &[u8], usage| {
            let usage = BufferUsages::COPY_DST | usage;
            device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                label: None,
                contents,
                usage,
            })
        };
        let camera = buffer(&[0; size_of::<Mat4>()], BufferUsages::UNIFORM);
        let module = shader(device);
        let pipelines = [Pass::Whole, Pass::Depth, Pass::Color].map(|pass| {
            let pipeline = pipeline(device, &module, settings, pass);
            let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: None,
                layout: &pipeline.get_bind_group_layout(0),
                entries: &[wgpu::BindGroupEntry {
                    binding: 0,
                    resource: camera.as_entire_binding(),
                }],
            });
            (pipeline, bindings)
        });
        Self {
            device: device.clone(),
            pipelines,
            camera,
            indices: buffer(cast_slice(&INDICES), BufferUsages::INDEX),
            houses: buffer(cast_slice(houses), BufferUsages::VERTEX),
            far: if settings.is_reversed { 0.0 } else { 1.0 },
        }
    }

    /// Sets the matrix for what is submitted from now on.
    pub fn set_camera(&self, clip_from_world: Mat4) {
        self.device.queue().write_buffer(&self.camera, 0, bytemuck::bytes_of(&clip_from_world));
    }

    /// Replaces one house, likewise.
    pub fn set_house(&self, index: u32, house: House) {
        let offset = u64::from(index) * size_of::<House>() as u64;
        self.device.queue().write_buffer(&self.houses, offset, bytemuck::bytes_of(&house));
    }

    /// Begins a pass, with all bound that draws a house.
    pub fn begin<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        target: &Target,
        kind: Pass,
        clears: bool,
    ) -> wgpu::RenderPass<'a> {
        let color = [Some(wgpu::RenderPassColorAttachment {
            view: &target.color,
            depth_slice: None,
            resolve_target: target.resolved.as_ref(),
            ops: operations(clears.then_some(wgpu::Color::TRANSPARENT)),
        })];
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: if kind == Pass::Depth { &[] } else { &color },
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &target.depth,
                depth_ops: (kind != Pass::Color).then(|| operations(clears.then_some(self.far))),
                stencil_ops: None,
            }),
            ..Default::default()
        });
        let (pipeline, bindings) = &self.pipelines[kind as usize];
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, bindings, &[]);
        pass.set_index_buffer(self.indices.slice(..), wgpu::IndexFormat::Uint16);
        pass.set_vertex_buffer(0, self.houses.slice(..));
        pass
    }

    /// Draws every house in a pass that has begun.
    pub fn draw_all(&self, pass: &mut wgpu::RenderPass<'_>) {
        let houses = self.houses.size() / size_of::<House>() as u64;
        pass.draw_indexed(0..INDICES.len() as u32, 0, 0..houses as u32);
    }

    /// Submits a frame without culling.
    pub fn draw_everything(&self, target: &Target) {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        self.draw_all(&mut self.begin(&mut encoder, target, Pass::Whole, true));
        self.device.queue().submit([encoder.finish()]);
    }
}

/// Like `include_wgsl!`, but keeps the text out of the SPIR-V. wgpu would mark it as WGSL, which
/// validation layers as old as Debian 12's reject as an unknown language.
fn shader(device: &wgpu::Device) -> wgpu::ShaderModule {
    let module = wgpu::naga::front::wgsl::parse_str(include_str!("house.wgsl"));
    let source = wgpu::ShaderSource::Naga(Cow::Owned(module.expect("house.wgsl is valid")));
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some("house"), source })
}

fn operations<V>(clear: Option<V>) -> wgpu::Operations<V> {
    let load = clear.map_or(wgpu::LoadOp::Load, wgpu::LoadOp::Clear);
    wgpu::Operations { load, store: wgpu::StoreOp::Store }
}

fn pipeline(
    device: &wgpu::Device,
    module: &wgpu::ShaderModule,
    settings: Settings,
    pass: Pass,
) -> wgpu::RenderPipeline {
    let nearer =
        if settings.is_reversed { CompareFunction::Greater } else { CompareFunction::Less };
    let targets = [Some(COLOR.into())];
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some("houses"),
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[Some(wgpu::VertexBufferLayout {
                array_stride: size_of::<House>() as u64,
                step_mode: wgpu::VertexStepMode::Instance,
                attributes: &wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Unorm8x4],
            })],
        },
        primitive: Default::default(),
        depth_stencil: Some(wgpu::DepthStencilState {
            format: settings.depth,
            depth_write_enabled: Some(pass != Pass::Color),
            depth_compare: Some(if pass == Pass::Color { CompareFunction::Equal } else { nearer }),
            stencil: Default::default(),
            bias: Default::default(),
        }),
        multisample: wgpu::MultisampleState { count: settings.samples, ..Default::default() },
        fragment: (pass != Pass::Depth).then(|| wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &targets,
        }),
        multiview_mask: None,
        cache: None,
    })
}
