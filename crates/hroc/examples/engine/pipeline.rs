//! The render passes and pipelines.

use std::{io::Cursor, mem::offset_of};

use ash::vk;

use super::{
    gpu::Result,
    layout::Layout,
    resources::Resources,
    target::{COLOR_LAYOUT, DEPTH_LAYOUT, Settings},
    town::House,
};

/// The SPIR-V that draws houses, and the format that it writes, which has 32 bits.
#[derive(Clone, Copy)]
pub struct Shading {
    pub vertex: &'static [u8],
    pub fragment: &'static [u8],
    pub format: vk::Format,
}

pub const COLORS: Shading = Shading {
    vertex: include_bytes!("house.vert.spv"),
    fragment: include_bytes!("house.frag.spv"),
    format: vk::Format::R8G8B8A8_UNORM,
};

impl std::fmt::Debug for Shading {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.format.fmt(out)
    }
}

/// What a pipeline tests and writes.
#[derive(Clone, Copy)]
pub struct Role {
    pub test: vk::CompareOp,
    pub writes_depth: bool,
    pub writes_color: bool,
}

/// A pass that starts and ends in the attachment layouts. It needs no dependencies, because
/// barriers come before and after it.
pub fn render_pass(
    resources: &mut Resources,
    settings: &Settings,
    load: vk::AttachmentLoadOp,
) -> Result<vk::RenderPass> {
    let attachment = |(format, layout)| {
        vk::AttachmentDescription::default()
            .format(format)
            .samples(settings.samples)
            .load_op(load)
            .stencil_load_op(load)
            .initial_layout(layout)
            .final_layout(layout)
    };
    let attachments =
        [(settings.depth, DEPTH_LAYOUT), (settings.shading.format, COLOR_LAYOUT)].map(attachment);
    let depth = vk::AttachmentReference { attachment: 0, layout: DEPTH_LAYOUT };
    let color = [vk::AttachmentReference { attachment: 1, layout: COLOR_LAYOUT }];
    let subpasses = [vk::SubpassDescription::default()
        .depth_stencil_attachment(&depth)
        .color_attachments(&color[..settings.colors()])];
    let mask = [settings.view_mask()];
    let mut views = vk::RenderPassMultiviewCreateInfo::default().view_masks(&mask);
    let info = vk::RenderPassCreateInfo::default()
        .attachments(&attachments[..1 + settings.colors()])
        .subpasses(&subpasses)
        .push_next(&mut views);
    // SAFETY: all that `info` points to lives until the call returns.
    let pass = unsafe { resources.gpu.device.create_render_pass(&info, None) }?;
    Ok(resources.own(pass, ash::Device::destroy_render_pass))
}

pub fn compute(
    resources: &mut Resources,
    code: &[u8],
    bindings: &'static [vk::DescriptorType],
) -> Result<(Layout, vk::Pipeline)> {
    let layout = Layout::new(resources, vk::PipelineBindPoint::COMPUTE, bindings)?;
    let stage = stage(resources, vk::ShaderStageFlags::COMPUTE, code)?;
    let info = [vk::ComputePipelineCreateInfo::default().stage(stage).layout(layout.raw)];
    // SAFETY: all that `info` points to lives until the call returns.
    let made =
        unsafe { resources.gpu.device.create_compute_pipelines(Default::default(), &info, None) };
    Ok((layout, resources.own(made.map_err(|(_, code)| code)?[0], ash::Device::destroy_pipeline)))
}

pub fn graphics(
    resources: &mut Resources,
    settings: &Settings,
    (layout, pass): (Layout, vk::RenderPass),
    role: Role,
) -> Result<vk::Pipeline> {
    let stages = [
        stage(resources, vk::ShaderStageFlags::VERTEX, settings.shading.vertex)?,
        stage(resources, vk::ShaderStageFlags::FRAGMENT, settings.shading.fragment)?,
    ];
    let input = vk::PipelineVertexInputStateCreateInfo::default()
        .vertex_binding_descriptions(&STREAMS)
        .vertex_attribute_descriptions(&ATTRIBUTES);
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
        .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    let viewport =
        vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
    let dynamic = vk::PipelineDynamicStateCreateInfo::default()
        .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
    let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
    let samples =
        vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(settings.samples);
    let depth = vk::PipelineDepthStencilStateCreateInfo::default()
        .depth_test_enable(true)
        .depth_write_enable(role.writes_depth)
        .depth_compare_op(role.test);
    let written =
        if role.writes_color { vk::ColorComponentFlags::RGBA } else { Default::default() };
    let opaque = [vk::PipelineColorBlendAttachmentState::default().color_write_mask(written)];
    let (colors, color_format) = (settings.colors(), [settings.shading.format]);
    let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&opaque[..colors]);
    let mut formats = vk::PipelineRenderingCreateInfo::default()
        .view_mask(settings.view_mask())
        .color_attachment_formats(&color_format[..colors])
        .depth_attachment_format(settings.depth);
    let info = vk::GraphicsPipelineCreateInfo::default()
        .stages(&stages[..1 + usize::from(role.writes_color)])
        .vertex_input_state(&input)
        .input_assembly_state(&assembly)
        .viewport_state(&viewport)
        .rasterization_state(&raster)
        .multisample_state(&samples)
        .depth_stencil_state(&depth)
        .color_blend_state(&blend)
        .dynamic_state(&dynamic)
        .layout(layout.raw);
    let info = if settings.classic { info.render_pass(pass) } else { info.push_next(&mut formats) };
    // SAFETY: all that `info` points to lives until the call returns.
    let made = unsafe {
        resources.gpu.device.create_graphics_pipelines(Default::default(), &[info], None)
    };
    Ok(resources.own(made.map_err(|(_, code)| code)?[0], ash::Device::destroy_pipeline))
}

const STREAMS: [vk::VertexInputBindingDescription; 2] = [
    stream(0, 4, vk::VertexInputRate::VERTEX),
    stream(1, size_of::<House>(), vk::VertexInputRate::INSTANCE),
];
const ATTRIBUTES: [vk::VertexInputAttributeDescription; 4] = [
    attribute(0, 0, vk::Format::R8G8B8A8_UNORM, 0),
    attribute(1, 1, vk::Format::R32G32B32_SFLOAT, offset_of!(House, low)),
    attribute(2, 1, vk::Format::R32G32B32_SFLOAT, offset_of!(House, high)),
    attribute(3, 1, vk::Format::R8G8B8A8_UNORM, offset_of!(House, color)),
];

const fn stream(
    binding: u32,
    stride: usize,
    input_rate: vk::VertexInputRate,
) -> vk::VertexInputBindingDescription {
    vk::VertexInputBindingDescription { binding, stride: stride as u32, input_rate }
}

const fn attribute(
    location: u32,
    binding: u32,
    format: vk::Format,
    offset: usize,
) -> vk::VertexInputAttributeDescription {
    vk::VertexInputAttributeDescription { location, binding, format, offset: offset as u32 }
}

fn stage(
    resources: &mut Resources,
    stage: vk::ShaderStageFlags,
    code: &[u8],
) -> Result<vk::PipelineShaderStageCreateInfo<'static>> {
    let words = ash::util::read_spv(&mut Cursor::new(code))?;
    let info = vk::ShaderModuleCreateInfo::default().code(&words);
    // SAFETY: the code is valid SPIR-V.
    let module = unsafe { resources.gpu.device.create_shader_module(&info, None) }?;
    let module = resources.own(module, ash::Device::destroy_shader_module);
    Ok(vk::PipelineShaderStageCreateInfo::default().stage(stage).module(module).name(c"main"))
}
