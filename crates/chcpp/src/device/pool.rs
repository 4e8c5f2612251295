use std::ops::Range;

use ash::vk;
use cull::Result;
use vk_core::{Buffer, Device, Owned, Recorder, Use};

/// Occlusion queries, and mapped memory for their results. The results are copied there, because
/// asking lavapipe for them waits for all submitted work.
pub(crate) struct QueryPool {
    pool: Owned<vk::QueryPool>,
    results: Buffer,
}

impl QueryPool {
    pub(crate) const SIZE: u32 = 1024;

    pub(crate) fn new(device: &Device) -> Result<Self> {
        let info = vk::QueryPoolCreateInfo::default()
            .query_type(vk::QueryType::OCCLUSION)
            .query_count(Self::SIZE);
        // SAFETY: the pool is new.
        let pool = unsafe {
            Owned::new(device, "occlusion queries", |raw| raw.create_query_pool(&info, None))
        }?;
        let results = Buffer::readback::<u64>(device, "query results", Self::SIZE as usize)?;
        Ok(Self { pool, results })
    }

    pub(crate) fn raw(&self) -> vk::QueryPool {
        self.pool.raw()
    }

    /// Readies queries for use. Outside a pass.
    pub(crate) fn reset(&self, recorder: Recorder<'_>, queries: Range<u32>) {
        let (pool, count) = (self.pool.raw(), queries.len() as u32);
        // SAFETY: the recorder's contract.
        unsafe { recorder.api().cmd_reset_query_pool(recorder.raw(), pool, queries.start, count) };
    }

    /// Puts a query that was reset around what `draw` records.
    pub(crate) fn query(&self, recorder: Recorder<'_>, index: u32, draw: impl FnOnce()) {
        let (api, commands, pool) = (recorder.api(), recorder.raw(), self.pool.raw());
        // SAFETY: the recorder's contract.
        unsafe { api.cmd_begin_query(commands, pool, index, vk::QueryControlFlags::empty()) };
        draw();
        // SAFETY: the query was begun above.
        unsafe { api.cmd_end_query(commands, pool, index) };
    }

    /// Makes the first `count` results readable once a fence has followed. Outside a pass.
    pub(crate) fn copy_results(&self, recorder: Recorder<'_>, count: u32) {
        // 32 bits could wrap to zero.
        let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
        let (commands, pool, results) = (recorder.raw(), self.pool.raw(), self.results.raw());
        // SAFETY: the recorder's contract; each of these queries has been issued.
        unsafe {
            recorder
                .api()
                .cmd_copy_query_pool_results(commands, pool, 0, count, results, 0, 8, flags)
        };
        recorder.barrier(&[Use::CopyTo], &[Use::Host]);
    }

    pub(crate) fn results(&self) -> &[u64] {
        self.results.mapped()
    }
}
