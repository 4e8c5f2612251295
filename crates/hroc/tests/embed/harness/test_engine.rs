//! The engine's side of a shot: passes for any number of eyes, called back or as a render graph.

use ash::vk::{self, AccessFlags as Access, ImageLayout, PipelineStageFlags as Stage};
use gpu_allocator::MemoryLocation;
use hroc::{Culler, DrawList, Engine, Error, Frame, Step, Steps, World};

use super::{
    command_chain::CommandChain,
    shot::{Around, Eye},
};
use crate::engine::{
    layout::Input, painter::Painter, picture::Picture, target::DRAWING, town::Town,
};

/// Where the images wait between a graph's passes. Validation objects if a step that has not
/// declared an image uses it there.
const PARKED: [ImageLayout; 2] = [ImageLayout::TRANSFER_SRC_OPTIMAL; 2];

pub fn draw(list: &DrawList, painter: &Painter<'_>, device: &ash::Device) {
    // SAFETY: a pass has begun, with the town bound.
    list.batches().iter().for_each(|batch| unsafe { batch.draw(device, painter.commands) });
}

fn check_refused<'a>(steps: &mut Steps<'_>, wrong: impl IntoIterator<Item = &'a Step>) {
    for &step in wrong {
        // SAFETY: a wrong step records nothing.
        let recorded = unsafe { steps.record(step, vk::CommandBuffer::null()) };
        assert_eq!(recorded.err(), Some(Error::WrongStep));
    }
}

pub struct TestEngine<'a> {
    pub eyes: &'a [Eye<'a>],
    pub town: &'a Town,
    pub chain: &'a mut CommandChain,
    pub lists: Vec<DrawList>,
}

impl<'a> TestEngine<'a> {
    fn painter(&self, eye: &Eye<'a>, commands: vk::CommandBuffer) -> Painter<'a> {
        let painter = Painter::new(eye.target, self.town, eye.camera, commands);
        let cameras = [eye.camera, self.eyes[self.eyes.len() - 1].camera];
        Painter { layer: eye.layer, area: eye.area(), cameras, ..painter }
    }

    /// One for each pass that a list takes.
    fn painters(&self, commands: vk::CommandBuffer) -> Vec<Painter<'a>> {
        let passes =
            if self.eyes[0].target.settings.multiview { &self.eyes[..1] } else { self.eyes };
        passes.iter().map(|eye| self.painter(eye, commands)).collect()
    }

    /// One for each layer that needs a barrier of its own.
    fn images(&self, commands: vk::CommandBuffer) -> Vec<Painter<'a>> {
        let mut painters = self.painters(commands);
        painters.dedup_by_key(|painter| (painter.target.depth, painter.layer));
        painters
    }

    pub fn for_each_image(&self, record: impl Fn(&Painter<'_>)) {
        self.images(self.commands()).iter().for_each(record);
    }

    pub fn pictures(&self) -> Vec<Picture> {
        let take = |eye| Picture::take(&self.painter(eye, self.commands())).unwrap();
        self.eyes.iter().map(take).collect()
    }

    pub fn surround(&self, around: Around) {
        self.for_each_image(|painter| {
            if around != Around::Earlier {
                painter.discard();
            }
            let Around::Depth(depth) = around else { return };
            let area = painter.target.settings.extent().into();
            let value =
                vk::ClearValue { depth_stencil: vk::ClearDepthStencilValue { depth, stencil: 0 } };
            let clear = [vk::ClearAttachment::default()
                .aspect_mask(vk::ImageAspectFlags::DEPTH)
                .clear_value(value)];
            let all = [vk::ClearRect { rect: area, base_array_layer: 0, layer_count: 1 }];
            // SAFETY: the pass has begun, and covers the rectangle.
            let fill = |device: &ash::Device| unsafe {
                device.cmd_clear_attachments(painter.commands, &clear, &all)
            };
            Painter { area, ..*painter }.pass(true, fill);
            painter.transition(DRAWING, DRAWING);
        });
    }

    pub fn passes(
        &mut self,
        clear: bool,
        flags: Option<vk::Buffer>,
        draw: impl Fn(&Painter<'_>, &ash::Device),
    ) {
        self.passes_in(self.commands(), clear, flags, draw);
    }

    fn passes_in(
        &mut self,
        commands: vk::CommandBuffer,
        clear: bool,
        flags: Option<vk::Buffer>,
        draw: impl Fn(&Painter<'_>, &ash::Device),
    ) {
        for (index, painter) in self.painters(commands).iter().enumerate() {
            let resources = &mut self.chain.resources;
            let (size, usage) = (4 * self.town.houses.len(), vk::BufferUsageFlags::STORAGE_BUFFER);
            let unread = || resources.buffer(size, usage, MemoryLocation::CpuToGpu).unwrap().0;
            let flags = flags.unwrap_or_else(unread);
            if index > 0 {
                let all = (Stage::ALL_GRAPHICS, Access::MEMORY_READ | Access::MEMORY_WRITE);
                painter.memory_barrier(all, all);
            }
            painter.pass(clear, |device| {
                painter.target.layout.bind(resources, commands, &[Input::Buffer(flags)]).unwrap();
                draw(painter, device);
            });
        }
    }

    fn draw_in(&mut self, commands: vk::CommandBuffer, list: &DrawList) {
        self.passes_in(commands, list.is_first(), list.flags(), |painter, device| {
            draw(list, painter, device)
        });
        self.lists.push(list.clone());
    }

    /// Gives each step and each pass a command buffer, and records all steps before any pass. It
    /// knows only what the plan says, and tries each wrong step on the way.
    ///
    /// # Safety
    /// As for [`Culler::steps`].
    pub unsafe fn run_as_graph(
        &mut self,
        culler: &mut dyn Culler,
        world: &World,
        frame: &Frame,
    ) -> hroc::Result<Vec<Step>> {
        // SAFETY: the caller's promises.
        let mut steps = unsafe { culler.steps(world, frame) }?;
        let (plan, mut passes) = (steps.plan().to_vec(), Vec::new());
        self.for_each_image(|painter| painter.transition(DRAWING, PARKED));
        for &step in &plan {
            check_refused(&mut steps, plan.iter().filter(|&&it| it != step));
            assert_eq!(steps.next_step(), Some(step));
            let commands = self.chain.add();
            let layouts = [step.depth, step.items].map(|it| it.map_or(PARKED[0], |it| it.layout));
            self.for_each_image(|painter| painter.transition(PARKED, layouts));
            // SAFETY: the images are as the step says, and the chain keeps the order.
            let list = unsafe { steps.record(step, commands) }?;
            self.for_each_image(|painter| painter.transition(layouts, PARKED));
            assert_eq!(list.as_ref().map(DrawList::phase), step.draws);
            passes.extend(list.map(|list| (self.chain.add(), list)));
        }
        check_refused(&mut steps, &plan);
        assert_eq!(steps.next_step(), None);
        steps.finish()?;

        for (commands, list) in passes {
            self.images(commands).iter().for_each(|painter| painter.transition(PARKED, DRAWING));
            self.draw_in(commands, &list);
            self.images(commands).iter().for_each(|painter| painter.transition(DRAWING, PARKED));
        }
        self.for_each_image(|painter| painter.transition(PARKED, DRAWING));
        Ok(plan)
    }
}

impl Engine for TestEngine<'_> {
    fn commands(&self) -> vk::CommandBuffer {
        self.chain.last()
    }

    fn draw(&mut self, list: &DrawList) -> hroc::Result<()> {
        self.draw_in(self.commands(), list);
        Ok(())
    }

    fn submit(&mut self, fence: vk::Fence) -> hroc::Result<()> {
        self.chain.submit(fence);
        Ok(())
    }
}
