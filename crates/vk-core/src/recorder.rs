use std::ffi::CString;

use ash::vk;
use bytemuck::Pod;

use crate::{
    Bindings, Buffer, DescriptorArena, Device, Image, Pipeline, Result, error::check_limit,
};

/// Records into a command buffer that someone else begins, ends and submits.
#[derive(Clone, Copy)]
pub struct Recorder<'a> {
    raw: vk::CommandBuffer,
    arena: &'a DescriptorArena,
}

impl<'a> Recorder<'a> {
    /// Wraps a command buffer of the arena's device.
    ///
    /// # Safety
    /// `raw` stays in the recording state while the recorder is used, the commands are valid in the
    /// order given, and all that they name lives until they have finished. Until then, the host
    /// neither reads mapped memory that they write, nor writes any that they use.
    pub unsafe fn new(raw: vk::CommandBuffer, arena: &'a DescriptorArena) -> Self {
        Self { raw, arena }
    }

    /// The command buffer.
    pub fn raw(&self) -> vk::CommandBuffer {
        self.raw
    }

    /// The device.
    pub fn device(&self) -> &'a Device {
        self.arena.device()
    }

    /// The `ash` device, for commands that have no wrapper.
    pub fn api(&self) -> &'a ash::Device {
        self.device().raw()
    }

    pub(crate) fn arena(&self) -> &DescriptorArena {
        self.arena
    }

    /// Opens a label that profilers show around the commands up to [`Recorder::end_label`].
    pub fn begin_label(&self, name: &str) {
        if let Some(utils) = self.device().debug_utils() {
            let name = CString::new(name).unwrap_or_default();
            let label = vk::DebugUtilsLabelEXT::default().label_name(&name);
            // SAFETY: the recorder's contract.
            unsafe { utils.cmd_begin_debug_utils_label(self.raw, &label) };
        }
    }

    /// Closes the innermost label.
    pub fn end_label(&self) {
        if let Some(utils) = self.device().debug_utils() {
            // SAFETY: the recorder's contract.
            unsafe { utils.cmd_end_debug_utils_label(self.raw) };
        }
    }

    /// Puts a label around what `record` records.
    pub fn labelled<T>(&self, name: &str, record: impl FnOnce() -> T) -> T {
        self.begin_label(name);
        let result = record();
        self.end_label();
        result
    }

    /// Sets every word of a buffer.
    pub fn fill(&self, buffer: &Buffer, word: u32) {
        // SAFETY: the recorder's contract.
        unsafe { self.api().cmd_fill_buffer(self.raw, buffer.raw(), 0, buffer.size(), word) };
    }

    /// Writes a small value, which travels in the command buffer, to the start of a buffer.
    pub fn update<T: Pod>(&self, buffer: &Buffer, value: &T) {
        self.update_at(buffer, 0, std::slice::from_ref(value));
    }

    /// Like [`Recorder::update`], for up to 64 KiB of values at an offset.
    pub fn update_at<T: Pod>(&self, buffer: &Buffer, offset: u64, values: &[T]) {
        let bytes = bytemuck::cast_slice(values);
        // SAFETY: the recorder's contract.
        unsafe { self.api().cmd_update_buffer(self.raw, buffer.raw(), offset, bytes) };
    }

    /// Copies as much of `from` as fits into `to`.
    pub fn copy(&self, from: &Buffer, to: &Buffer) {
        self.copy_range((from, 0), (to, 0), from.size().min(to.size()));
    }

    /// Copies `size` bytes between two offsets.
    pub fn copy_range(&self, from: (&Buffer, u64), to: (&Buffer, u64), size: u64) {
        let region = vk::BufferCopy { src_offset: from.1, dst_offset: to.1, size };
        if size > 0 {
            // SAFETY: the recorder's contract.
            unsafe { self.api().cmd_copy_buffer(self.raw, from.0.raw(), to.0.raw(), &[region]) };
        }
    }

    /// Copies the first level of an image in [`crate::Use::CopyFrom`] to tightly packed rows.
    pub fn copy_from_image(&self, from: &Image, to: &Buffer) {
        let layout = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;
        // SAFETY: the recorder's contract.
        unsafe {
            self.api().cmd_copy_image_to_buffer(
                self.raw,
                from.raw(),
                layout,
                to.raw(),
                &[first_level(from)],
            )
        };
    }

    /// Copies tightly packed rows to the first level of an image in [`crate::Use::CopyTo`].
    pub fn copy_to_image(&self, from: &Buffer, to: &Image) {
        let layout = vk::ImageLayout::TRANSFER_DST_OPTIMAL;
        // SAFETY: the recorder's contract.
        unsafe {
            self.api().cmd_copy_buffer_to_image(
                self.raw,
                from.raw(),
                to.raw(),
                layout,
                &[first_level(to)],
            )
        };
    }

    /// Binds a pipeline.
    pub fn bind_pipeline(&self, pipeline: &Pipeline) {
        // SAFETY: the recorder's contract.
        unsafe {
            self.api().cmd_bind_pipeline(self.raw, pipeline.0.bind_point, pipeline.0.handle.raw())
        };
    }

    /// Binds the resources and push constants of one of a pipeline's shaders.
    pub fn bind<B: Bindings>(
        &self,
        pipeline: &Pipeline,
        bindings: &B,
        push: &B::Push,
    ) -> Result<()> {
        let (layout, index) = (&pipeline.0.layout, B::SHADER.set());
        if !B::SHADER.bindings.is_empty() {
            let set = self.arena.write(
                layout.sets[index].raw(),
                B::SHADER,
                bindings.resources().as_ref(),
            )?;
            let (point, raw_layout) = (pipeline.0.bind_point, layout.handle.raw());
            // SAFETY: the recorder's contract.
            unsafe {
                self.api().cmd_bind_descriptor_sets(
                    self.raw,
                    point,
                    raw_layout,
                    index as u32,
                    &[set],
                    &[],
                )
            };
        }
        if B::SHADER.push_size > 0 {
            let bytes = bytemuck::bytes_of(push);
            // SAFETY: the recorder's contract.
            unsafe {
                self.api().cmd_push_constants(
                    self.raw,
                    layout.handle.raw(),
                    layout.push_stages,
                    0,
                    bytes,
                )
            };
        }
        Ok(())
    }

    /// Runs a compute shader on at least `threads` threads along x and y.
    pub fn dispatch<B: Bindings>(
        &self,
        pipeline: &Pipeline,
        bindings: &B,
        push: &B::Push,
        threads: [u32; 2],
    ) -> Result<()> {
        let [x, y] = [0, 1].map(|axis| threads[axis].div_ceil(B::SHADER.workgroup[axis]));
        let limits = self.device().limits().max_compute_work_group_count;
        for (groups, limit) in [x, y].into_iter().zip(limits) {
            check_limit(
                || format!("{}, in workgroups,", B::SHADER.name),
                groups.into(),
                limit.into(),
            )?;
        }
        if x > 0 && y > 0 {
            self.prepare_dispatch(pipeline, bindings, push)?;
            // SAFETY: the recorder's contract.
            unsafe { self.api().cmd_dispatch(self.raw, x, y, 1) };
        }
        Ok(())
    }

    /// Runs a compute shader on the workgroup counts found at an offset in a buffer.
    pub fn dispatch_indirect<B: Bindings>(
        &self,
        pipeline: &Pipeline,
        bindings: &B,
        push: &B::Push,
        counts: (&Buffer, u64),
    ) -> Result<()> {
        self.prepare_dispatch(pipeline, bindings, push)?;
        // SAFETY: the recorder's contract.
        unsafe { self.api().cmd_dispatch_indirect(self.raw, counts.0.raw(), counts.1) };
        Ok(())
    }

    fn prepare_dispatch<B: Bindings>(
        &self,
        pipeline: &Pipeline,
        bindings: &B,
        push: &B::Push,
    ) -> Result<()> {
        self.arena.count_dispatch();
        self.bind_pipeline(pipeline);
        self.bind(pipeline, bindings, push)
    }
}

fn first_level(image: &Image) -> vk::BufferImageCopy {
    let [width, height] = image.size();
    vk::BufferImageCopy::default()
        .image_subresource(image.range().layers())
        .image_extent(vk::Extent3D { width, height, depth: 1 })
}
