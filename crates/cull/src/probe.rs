use ash::vk;

/// A draw that only counts samples; see [`crate::Engine::probe`].
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Probe {
    /// The bucket of the object.
    pub bucket: u32,
    /// Whether to draw with the usual depth test. Otherwise every sample must pass.
    pub depth_test: bool,
    pub(crate) command: vk::DrawIndexedIndirectCommand,
    pub(crate) query: (vk::QueryPool, u32),
}

impl Probe {
    /// Records the draw within its precise occlusion query.
    ///
    /// # Safety
    /// Call it once from [`crate::Engine::probe`], inside a pass, with all that the bucket needs
    /// bound.
    pub unsafe fn draw(&self, device: &ash::Device, commands: vk::CommandBuffer) {
        let (draw, (pool, query)) = (self.command, self.query);
        // SAFETY: the caller's promise; the culler has reset the query.
        unsafe {
            device.cmd_begin_query(commands, pool, query, vk::QueryControlFlags::PRECISE);
            device.cmd_draw_indexed(
                commands,
                draw.index_count,
                draw.instance_count,
                draw.first_index,
                draw.vertex_offset,
                draw.first_instance,
            );
            device.cmd_end_query(commands, pool, query);
        }
    }
}
