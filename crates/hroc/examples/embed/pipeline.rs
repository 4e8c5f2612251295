//! The render passes and the pipeline that draw houses.

use std::{io::Cursor, mem::offset_of};

use ash::vk;

use super::{
    gpu::Result,
    resources::Resources,
    target::{COLOR_FORMAT, COLOR_LAYOUT, DEPTH_LAYOUT, Settings},
    town::House,
};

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
        [(settings.depth, DEPTH_LAYOUT), (COLOR_FORMAT, COLOR_LAYOUT)].map(attachment);
    let depth = vk::AttachmentReference { attachment: 0, layout: DEPTH_LAYOUT };
    let color = [vk::AttachmentReference { attachment: 1, layout: COLOR_LAYOUT }];
    let subpasses = [vk::SubpassDescription::default()
        .depth_stencil_attachment(&depth)
        .color_attachments(&color[..settings.colors()])];
    let info = vk::RenderPassCreateInfo::default()
        .attachments(&attachments[..1 + settings.colors()])
        .subpasses(&subpasses);
    // SAFETY: all that `info` points to lives until the call returns.
    let pass = unsafe { resources.gpu.device.create_render_pass(&info, None) }?;
    Ok(resources.own(pass, ash::Device::destroy_render_pass))
}

pub fn layout(resources: &mut Resources) -> Result<vk::PipelineLayout> {
    let camera =
        [vk::PushConstantRange::default().stage_flags(vk::ShaderStageFlags::VERTEX).size(64)];
    let info = vk::PipelineLayoutCreateInfo::default().push_constant_ranges(&camera);
    // SAFETY: all that `info` points to lives until the call returns.
    let layout = unsafe { resources.gpu.device.create_pipeline_layout(&info, None) }?;
    Ok(resources.own(layout, ash::Device::destroy_pipeline_layout))
}

pub fn pipeline(
    resources: &mut Resources,
    settings: &Settings,
    layout: vk::PipelineLayout,
    pass: vk::RenderPass,
) -> Result<vk::Pipeline> {
    let stages = [
        stage(resources, vk::ShaderStageFlags::VERTEX, include_bytes!("house.vert.spv"))?,
        stage(resources, vk::ShaderStageFlags::FRAGMENT, include_bytes!("house.frag.spv"))?,
    ];
    let input = vk::PipelineVertexInputStateCreateInfo::default()
        .vertex_binding_descriptions(&STREAMS)
        .vertex_attribute_descriptions(&ATTRIBUTES);
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
        .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    let (viewports, scissors) = ([settings.viewport()], [settings.area()]);
    let viewport =
        vk::PipelineViewportStateCreateInfo::default().viewports(&viewports).scissors(&scissors);
    let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
    let samples =
        vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(settings.samples);
    let strict = if settings.reversed { vk::CompareOp::GREATER } else { vk::CompareOp::LESS };
    let depth = vk::PipelineDepthStencilStateCreateInfo::default()
        .depth_test_enable(true)
        .depth_write_enable(true)
        .depth_compare_op(strict);
    let opaque = [vk::PipelineColorBlendAttachmentState::default()
        .color_write_mask(vk::ColorComponentFlags::RGBA)];
    let colors = settings.colors();
    let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&opaque[..colors]);
    let mut formats = vk::PipelineRenderingCreateInfo::default()
        .color_attachment_formats(&[COLOR_FORMAT][..colors])
        .depth_attachment_format(settings.depth);
    let info = vk::GraphicsPipelineCreateInfo::default()
        .stages(&stages[..1 + colors])
        .vertex_input_state(&input)
        .input_assembly_state(&assembly)
        .viewport_state(&viewport)
        .rasterization_state(&raster)
        .multisample_state(&samples)
        .depth_stencil_state(&depth)
        .color_blend_state(&blend)
        .layout(layout);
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
