//! Runs a traversal on Vulkan.

mod calibrate;
pub(crate) mod pool;
mod stand_in;
mod submission;
pub(crate) mod view;

use std::{
    collections::VecDeque,
    time::{Duration, Instant},
};

pub(crate) use calibrate::calibrate;
use cull::{
    Device, Phase, Result,
    method_parts::{PerTarget, Recording, Target},
};
use shaders::chcpp::QueryBoxVert;
pub(crate) use stand_in::StandIns;
use submission::Submission;
use view::ViewedWorld;
use vk_core::{Bindings, Pipeline};

use crate::walk::{Gpu, Hierarchy, MAX_QUERY_BOXES, Memory, Proxy, Traversal};

const FIRST_CAPACITY: usize = 256;

/// All that a culler keeps between frames, apart from its method.
pub(crate) struct Queries {
    hierarchy: Hierarchy,
    memory: Memory,
    stream: Stream,
}

/// The way of a query. Whatever the device may be using stays in here, also after an error.
struct Stream {
    pipeline: PerTarget<Pipeline>,
    filling: Option<Submission>,
    in_flight: VecDeque<Submission>,
    results: VecDeque<u64>,
    spare: Vec<Submission>,
    /// The boxes that a new submission has room for. It doubles when one fills up.
    capacity: usize,
}

impl Queries {
    pub(crate) fn new() -> Self {
        let stream = Stream {
            pipeline: PerTarget::default(),
            filling: None,
            in_flight: VecDeque::new(),
            results: VecDeque::new(),
            spare: Vec::new(),
            capacity: FIRST_CAPACITY,
        };
        Self { hierarchy: Hierarchy::default(), memory: Memory::default(), stream }
    }

    pub(crate) fn prepare(&mut self, device: &Device, target: Target) -> Result<()> {
        box_pipeline(&mut self.stream.pipeline, device, target).map(drop)
    }

    /// Records, and in part submits, one frame.
    pub(crate) fn record(
        &mut self,
        method: &mut impl Traversal,
        pass: &mut Recording<'_>,
    ) -> Result<()> {
        let (scene, is_first) =
            (ViewedWorld::new(pass, &mut self.hierarchy), pass.earlier.is_none());
        let mut gpu = VulkanGpu {
            pass,
            stream: &mut self.stream,
            state: State::Uncleared,
            state_changes: 0,
            waits: 0,
            waited: Duration::ZERO,
        };
        let counts = self.memory.frame(method, &scene, &mut gpu, is_first)?;
        gpu.clear()?;
        for (name, count) in [
            ("queries", counts.queries),
            ("wasted_queries", counts.wasted_queries),
            ("multiqueries", counts.multiqueries),
            ("failed_multiqueries", counts.failed_multiqueries),
            ("boxes", counts.boxes),
            ("state_changes", gpu.state_changes),
            // The pass counts these; a frame without any reports zero.
            ("submits", 0),
            ("waits", gpu.waits),
            ("wait_us", gpu.waited.as_micros() as u64),
        ] {
            pass.count(name, count);
        }
        let submissions = self.stream.in_flight.iter().chain(&self.stream.spare);
        pass.count_bytes(submissions.map(Submission::bytes).sum());
        Ok(())
    }
}

fn box_pipeline<'a>(
    known: &'a mut PerTarget<Pipeline>,
    device: &Device,
    target: Target,
) -> Result<&'a Pipeline> {
    let shaders = (QueryBoxVert::SHADER, None);
    known.get(device, target, || target.box_pipeline(device, "query boxes", shaders, &[]))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Uncleared,
    Drawing,
    Querying,
}

/// Puts queries with no draw between them into one pass.
struct VulkanGpu<'a, 'p> {
    pass: &'a mut Recording<'p>,
    stream: &'a mut Stream,
    state: State,
    state_changes: u64,
    waits: u64,
    waited: Duration,
}

impl VulkanGpu<'_, '_> {
    /// Has the engine clear its targets, unless it has drawn.
    fn clear(&mut self) -> Result<()> {
        if self.state == State::Uncleared { self.draw(&mut [], Phase::Occluders) } else { Ok(()) }
    }

    fn record_queries(&mut self) -> Result<()> {
        let Stream { pipeline, filling, .. } = &mut *self.stream;
        let Some(submission) = filling.as_mut().filter(|it| it.has_unrecorded()) else {
            return Ok(());
        };
        let changes = std::mem::replace(&mut self.state, State::Querying) != State::Querying;
        self.state_changes += u64::from(changes);
        self.pass.stage("queries", |pass| {
            if changes {
                pass.read_depth(&[], &[])?;
            }
            submission
                .record(pass, box_pipeline(pipeline, pass.device(), Target::of(&pass.frame.depth))?)
        })
    }

    /// Takes the results of the oldest submission, if it has finished or `wait` is set.
    fn collect(&mut self, wait: bool) -> Result<()> {
        let Stream { in_flight, results, spare, .. } = &mut *self.stream;
        let Some(oldest) = in_flight.front_mut() else { return Ok(()) };
        let stall = (!oldest.fence.is_signalled()?).then(Instant::now);
        if stall.is_none() || wait {
            results.extend(oldest.finish()?);
            spare.extend(in_flight.pop_front());
            self.waits += u64::from(stall.is_some());
            self.waited += stall.map(|start| start.elapsed()).unwrap_or_default();
        }
        Ok(())
    }
}

impl Gpu for VulkanGpu<'_, '_> {
    fn draw(&mut self, slots: &mut [u32], phase: Phase) -> Result<()> {
        self.record_queries()?;
        let earlier = std::mem::replace(&mut self.state, State::Drawing);
        self.state_changes += u64::from(earlier == State::Querying);
        self.pass.stage("draw", |pass| pass.draw_slots(slots, phase))
    }

    fn query(&mut self, boxes: &[Proxy]) -> Result<()> {
        self.clear()?;
        if self.stream.filling.as_ref().is_some_and(|it| !it.has_room(boxes.len())) {
            self.submit()?;
            self.stream.capacity = MAX_QUERY_BOXES.min(2 * self.stream.capacity);
        }
        let Stream { filling, spare, capacity, .. } = &mut *self.stream;
        if filling.is_none() {
            *capacity = boxes.len().max(*capacity);
            spare.retain(|it| it.capacity() >= *capacity);
        }
        let submission = match filling.take().or_else(|| spare.pop()) {
            Some(submission) => submission,
            None => Submission::new(self.pass.recorder().device(), *capacity)?,
        };
        filling.insert(submission).add(boxes, self.pass.projection);
        Ok(())
    }

    fn submit(&mut self) -> Result<()> {
        self.record_queries()?;
        match self.stream.filling.take() {
            Some(submission) => self.stream.in_flight.push_back_mut(submission).submit(self.pass),
            None => Ok(()),
        }
    }

    fn unsubmitted(&self) -> usize {
        self.stream.filling.as_ref().map_or(0, |it| it.queries() as usize)
    }

    fn result(&mut self, wait: bool) -> Result<Option<u64>> {
        if self.stream.results.is_empty() {
            if wait {
                self.submit()?;
            }
            self.collect(wait)?;
        }
        Ok(self.stream.results.pop_front())
    }

    fn abandon(&mut self) {
        // These may still be running, or may never have been submitted.
        let Stream { filling, in_flight, results, .. } = &mut *self.stream;
        self.pass.retire((filling.take(), std::mem::take(in_flight)));
        results.clear();
    }
}
