use ash::vk::{self, AccessFlags2 as Access, ImageLayout as Layout, PipelineStageFlags2 as Stage};

use crate::{ImageRange, Recorder};

/// A way in which commands use a resource. A barrier goes from some uses to others.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Use {
    /// Read by a copy.
    CopyFrom,
    /// Written by a copy, fill or update.
    CopyTo,
    /// Read or written by a compute shader; an image as a storage image.
    Compute,
    /// Sampled by a compute shader.
    ComputeSampled,
    /// Read as indirect commands or counts.
    Indirect,
    /// Read as indices or attributes, or by a vertex shader.
    Vertex,
    /// Read or written by a fragment shader; an image as a storage image.
    Fragment,
    /// Sampled by a fragment shader.
    FragmentSampled,
    /// A colour attachment.
    ColorTarget,
    /// A depth attachment.
    DepthTarget,
    /// A read-only depth attachment, which shaders may sample meanwhile.
    DepthRead,
    /// Read through a mapping, after a fence.
    Host,
    /// Shown in a window, after a semaphore.
    Present,
    /// Used by any command in any way: for buffers whose readers we do not know.
    Any,
}

impl Use {
    fn describe(self) -> (Stage, Access, Layout) {
        let depth_tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
        let shader_read = Access::UNIFORM_READ | Access::SHADER_READ;
        let shader_any = shader_read | Access::SHADER_WRITE;
        let sampled = Layout::SHADER_READ_ONLY_OPTIMAL;
        match self {
            Self::CopyFrom => {
                (Stage::TRANSFER, Access::TRANSFER_READ, Layout::TRANSFER_SRC_OPTIMAL)
            }
            Self::CopyTo => (Stage::TRANSFER, Access::TRANSFER_WRITE, Layout::TRANSFER_DST_OPTIMAL),
            Self::Compute => (Stage::COMPUTE_SHADER, shader_any, Layout::GENERAL),
            Self::ComputeSampled => (Stage::COMPUTE_SHADER, shader_read, sampled),
            Self::Indirect => {
                (Stage::DRAW_INDIRECT, Access::INDIRECT_COMMAND_READ, Layout::GENERAL)
            }
            Self::Vertex => (
                Stage::VERTEX_INPUT | Stage::VERTEX_SHADER,
                Access::INDEX_READ | Access::VERTEX_ATTRIBUTE_READ | shader_read,
                sampled,
            ),
            Self::Fragment => (Stage::FRAGMENT_SHADER, shader_any, Layout::GENERAL),
            Self::FragmentSampled => (Stage::FRAGMENT_SHADER, shader_read, sampled),
            Self::ColorTarget => (
                Stage::COLOR_ATTACHMENT_OUTPUT,
                Access::COLOR_ATTACHMENT_READ | Access::COLOR_ATTACHMENT_WRITE,
                Layout::COLOR_ATTACHMENT_OPTIMAL,
            ),
            Self::DepthTarget => (
                depth_tests,
                Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_WRITE,
                Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
            ),
            Self::DepthRead => (
                depth_tests | Stage::FRAGMENT_SHADER | Stage::COMPUTE_SHADER,
                Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::SHADER_READ,
                Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
            ),
            Self::Host => (Stage::HOST, Access::HOST_READ, Layout::GENERAL),
            Self::Present => (Stage::NONE, Access::NONE, Layout::PRESENT_SRC_KHR),
            Self::Any => {
                (Stage::ALL_COMMANDS, Access::MEMORY_READ | Access::MEMORY_WRITE, Layout::GENERAL)
            }
        }
    }

    /// The layout that an image has in this use.
    pub fn layout(self) -> Layout {
        self.describe().2
    }

    /// The stages and accesses of several uses together.
    pub fn combine(uses: &[Self]) -> (Stage, Access) {
        let described = uses.iter().map(|it| it.describe());
        described.fold((Stage::NONE, Access::NONE), |all, one| (all.0 | one.0, all.1 | one.1))
    }
}

impl Recorder<'_> {
    /// Orders all earlier uses of the kinds in `from` before all later ones of the kinds in `to`.
    pub fn barrier(&self, from: &[Use], to: &[Use]) {
        self.barrier_with(from, to, &[]);
    }

    /// Like [`Recorder::barrier`], and moves each image from one use to another.
    pub fn barrier_with(&self, from: &[Use], to: &[Use], images: &[(ImageRange, Use, Use)]) {
        let ((source_stage, source), (target_stage, target)) =
            (Use::combine(from), Use::combine(to));
        let memory = vk::MemoryBarrier2::default()
            .src_stage_mask(source_stage)
            .src_access_mask(source)
            .dst_stage_mask(target_stage)
            .dst_access_mask(target);
        let images: Vec<_> = images
            .iter()
            .map(|&(image, from, to)| image_barrier(image, &[from], from.layout(), to))
            .collect();
        self.pipeline_barrier((!from.is_empty()).then_some(memory).as_slice(), &images);
    }

    /// Moves an image from one use to another.
    pub fn transition(&self, image: ImageRange, from: Use, to: Use) {
        self.barrier_with(&[], &[], &[(image, from, to)]);
    }

    /// Readies an image for `to` and drops its content, once the uses in `earlier` have ended.
    pub fn discard(&self, image: ImageRange, earlier: &[Use], to: Use) {
        self.pipeline_barrier(&[], &[image_barrier(image, earlier, Layout::UNDEFINED, to)]);
    }

    fn pipeline_barrier(
        &self,
        memory: &[vk::MemoryBarrier2<'_>],
        images: &[vk::ImageMemoryBarrier2<'_>],
    ) {
        let info =
            vk::DependencyInfo::default().memory_barriers(memory).image_memory_barriers(images);
        self.arena().count_barrier();
        // SAFETY: the recorder's contract.
        unsafe { self.api().cmd_pipeline_barrier2(self.raw(), &info) };
    }
}

fn image_barrier(
    image: ImageRange,
    from: &[Use],
    old: Layout,
    to: Use,
) -> vk::ImageMemoryBarrier2<'static> {
    let ((source_stage, source), (target_stage, target, new)) = (Use::combine(from), to.describe());
    let of_buffers = Access::UNIFORM_READ | Access::INDEX_READ | Access::VERTEX_ATTRIBUTE_READ;
    vk::ImageMemoryBarrier2::default()
        .src_stage_mask(source_stage)
        .src_access_mask(source & !of_buffers)
        .dst_stage_mask(target_stage)
        .dst_access_mask(target & !of_buffers)
        .old_layout(old)
        .new_layout(new)
        .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
        .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
        .image(image.image)
        .subresource_range(image.range)
}
