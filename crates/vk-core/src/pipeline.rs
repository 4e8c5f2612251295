use std::sync::{Arc, Weak};

use ash::{prelude::VkResult, vk};

use crate::{Device, Owned, Result, Shader, error::check_limit};

/// How to create a graphics [`Pipeline`] for dynamic rendering.
///
/// Viewport, scissor, cull mode, front face and depth comparison are dynamic.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct GraphicsDesc<'a> {
    /// The vertex shader.
    pub vertex: &'static Shader,
    /// The fragment shader, if there is one.
    pub fragment: Option<&'static Shader>,
    /// Specialization constants for both stages, by their ids.
    pub constants: &'a [u32],
    /// The vertex buffers.
    pub streams: &'a [vk::VertexInputBindingDescription],
    /// The vertex attributes.
    pub attributes: &'a [vk::VertexInputAttributeDescription],
    /// What the vertices make; at first, triangles.
    pub topology: vk::PrimitiveTopology,
    /// The format and blending of each colour attachment.
    pub colors: &'a [(vk::Format, vk::PipelineColorBlendAttachmentState)],
    /// The depth attachment's format. Depth is tested unless it is undefined.
    pub depth_format: vk::Format,
    /// Whether depth is written.
    pub depth_write: bool,
    /// The attachments' samples a pixel.
    pub samples: vk::SampleCountFlags,
}

impl GraphicsDesc<'_> {
    /// Triangles without vertex buffers or attachments.
    pub fn new(vertex: &'static Shader, fragment: Option<&'static Shader>) -> Self {
        Self {
            vertex,
            fragment,
            constants: &[],
            streams: &[],
            attributes: &[],
            topology: vk::PrimitiveTopology::TRIANGLE_LIST,
            colors: &[],
            depth_format: vk::Format::UNDEFINED,
            depth_write: false,
            samples: vk::SampleCountFlags::TYPE_1,
        }
    }
}

/// A named pipeline with the layout that its shaders ask for. Equal pipelines of one device are
/// shared while they live, so a second view compiles nothing.
#[derive(Clone)]
pub struct Pipeline(pub(crate) Arc<Compiled>);

pub(crate) struct Compiled {
    pub(crate) handle: Owned<vk::Pipeline>,
    pub(crate) layout: Layout,
    pub(crate) bind_point: vk::PipelineBindPoint,
}

pub(crate) struct Layout {
    pub(crate) handle: Owned<vk::PipelineLayout>,
    pub(crate) sets: Vec<Owned<vk::DescriptorSetLayout>>,
    pub(crate) push_stages: vk::ShaderStageFlags,
    #[cfg(feature = "testing")]
    pub(crate) shaders: Vec<(&'static str, vk::ShaderStageFlags)>,
}

impl Layout {
    fn new(device: &Device, name: &str, shaders: &[&Shader]) -> Result<Self> {
        for shader in shaders {
            // Vulkan promises only four, though real devices have many more.
            let is_storage = |it: &&(_, _)| it.1 == vk::DescriptorType::STORAGE_BUFFER;
            check_limit(
                || format!("{}, in storage buffers,", shader.name),
                shader.bindings.iter().filter(is_storage).count() as u64,
                device.limits().max_per_stage_descriptor_storage_buffers.into(),
            )?;
        }
        let sets =
            shaders.iter().map(|shader| shader.set_layout(device)).collect::<Result<Vec<_>>>()?;
        let raw_sets: Vec<_> = sets.iter().map(Owned::raw).collect();
        let mut push = vk::PushConstantRange::default();
        for shader in shaders.iter().filter(|shader| shader.push_size > 0) {
            push = push
                .stage_flags(push.stage_flags | shader.stage)
                .size(push.size.max(shader.push_size));
        }
        let ranges = (push.size > 0).then_some(push);
        let info = vk::PipelineLayoutCreateInfo::default()
            .set_layouts(&raw_sets)
            .push_constant_ranges(ranges.as_slice());
        // SAFETY: the layout is new.
        let handle =
            unsafe { Owned::new(device, name, |raw| raw.create_pipeline_layout(&info, None)) }?;
        Ok(Self {
            handle,
            sets,
            push_stages: push.stage_flags,
            #[cfg(feature = "testing")]
            shaders: shaders.iter().map(|shader| (shader.name, shader.stage)).collect(),
        })
    }
}

impl Pipeline {
    /// A compute pipeline, named after its shader, with specialization constants by their ids.
    pub fn compute(device: &Device, shader: &'static Shader, constants: &[u32]) -> Result<Self> {
        let key = format!("{} {constants:?}", shader.name);
        Self::shared(device, key, || Compiled::compute(device, shader, constants))
    }

    /// A graphics pipeline.
    pub fn graphics(device: &Device, name: &str, desc: &GraphicsDesc<'_>) -> Result<Self> {
        Self::shared(device, format!("{name} {desc:?}"), || Compiled::graphics(device, name, desc))
    }

    fn shared(
        device: &Device,
        key: String,
        create: impl FnOnce() -> Result<Compiled>,
    ) -> Result<Self> {
        let known = device.pipelines().get(&key).and_then(Weak::upgrade);
        let compiled = known.map_or_else(|| create().map(Arc::new), Ok)?;
        device.pipelines().insert(key, Arc::downgrade(&compiled));
        Ok(Self(compiled))
    }
}

impl Compiled {
    fn compute(device: &Device, shader: &'static Shader, constants: &[u32]) -> Result<Self> {
        let layout = Layout::new(device, shader.name, &[shader])?;
        let handle = with_stages(device, &[shader], constants, |stages| {
            let info = [vk::ComputePipelineCreateInfo::default()
                .flags(device.pipeline_flags())
                .stage(stages[0])
                .layout(layout.handle.raw())];
            // SAFETY: the pipeline is new, and its layout comes from the shader's reflection.
            unsafe {
                Owned::new(device, shader.name, |raw| {
                    only(raw.create_compute_pipelines(device.pipeline_cache(), &info, None))
                })
            }
        })?;
        Ok(Self { handle, layout, bind_point: vk::PipelineBindPoint::COMPUTE })
    }

    fn graphics(device: &Device, name: &str, desc: &GraphicsDesc<'_>) -> Result<Self> {
        use vk::DynamicState as Dynamic;
        let shaders: Vec<_> = [desc.vertex].into_iter().chain(desc.fragment).collect();
        let layout = Layout::new(device, name, &shaders)?;
        let input = vk::PipelineVertexInputStateCreateInfo::default()
            .vertex_binding_descriptions(desc.streams)
            .vertex_attribute_descriptions(desc.attributes);
        let assembly = vk::PipelineInputAssemblyStateCreateInfo::default().topology(desc.topology);
        let viewport =
            vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples =
            vk::PipelineMultisampleStateCreateInfo::default().rasterization_samples(desc.samples);
        let depth = vk::PipelineDepthStencilStateCreateInfo::default()
            .depth_test_enable(desc.depth_format != vk::Format::UNDEFINED)
            .depth_write_enable(desc.depth_write);
        // `Recorder::render` adds the same unused attachment.
        let unused = (desc.colors.is_empty() && device.quirks().loses_independent_blend)
            .then(Default::default);
        let (formats, blends): (Vec<vk::Format>, Vec<vk::PipelineColorBlendAttachmentState>) =
            desc.colors.iter().copied().chain(unused).unzip();
        let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&blends);
        let dynamic = [
            Dynamic::VIEWPORT,
            Dynamic::SCISSOR,
            Dynamic::CULL_MODE,
            Dynamic::FRONT_FACE,
            Dynamic::DEPTH_COMPARE_OP,
        ];
        let dynamic = vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&dynamic);
        let mut rendering = vk::PipelineRenderingCreateInfo::default()
            .color_attachment_formats(&formats)
            .depth_attachment_format(desc.depth_format);
        let handle = with_stages(device, &shaders, desc.constants, |stages| {
            let info = [vk::GraphicsPipelineCreateInfo::default()
                .flags(device.pipeline_flags())
                .stages(stages)
                .vertex_input_state(&input)
                .input_assembly_state(&assembly)
                .viewport_state(&viewport)
                .rasterization_state(&raster)
                .multisample_state(&samples)
                .depth_stencil_state(&depth)
                .color_blend_state(&blend)
                .dynamic_state(&dynamic)
                .layout(layout.handle.raw())
                .push_next(&mut rendering)];
            // SAFETY: the pipeline is new, and its layout comes from the shaders' reflection.
            unsafe {
                Owned::new(device, name, |raw| {
                    only(raw.create_graphics_pipelines(device.pipeline_cache(), &info, None))
                })
            }
        })?;
        Ok(Self { handle, layout, bind_point: vk::PipelineBindPoint::GRAPHICS })
    }
}

fn with_stages<T>(
    device: &Device,
    shaders: &[&Shader],
    constants: &[u32],
    create: impl FnOnce(&[vk::PipelineShaderStageCreateInfo<'_>]) -> Result<T>,
) -> Result<T> {
    let modules = shaders.iter().map(|shader| shader.module(device)).collect::<Result<Vec<_>>>()?;
    let entry =
        |constant_id| vk::SpecializationMapEntry { constant_id, offset: 4 * constant_id, size: 4 };
    let entries: Vec<_> = (0..constants.len() as u32).map(entry).collect();
    let specialization = vk::SpecializationInfo::default()
        .map_entries(&entries)
        .data(bytemuck::cast_slice(constants));
    let stage = |(shader, module): (&&Shader, &Owned<vk::ShaderModule>)| {
        let stage =
            vk::PipelineShaderStageCreateInfo::default().stage(shader.stage).module(module.raw());
        stage.name(c"main").specialization_info(&specialization)
    };
    create(&shaders.iter().zip(&modules).map(stage).collect::<Vec<_>>())
}

fn only(
    created: Result<Vec<vk::Pipeline>, (Vec<vk::Pipeline>, vk::Result)>,
) -> VkResult<vk::Pipeline> {
    created.map(|pipelines| pipelines[0]).map_err(|(_, code)| code)
}
