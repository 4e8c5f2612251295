//! Reading a frame's images back.

use ash::vk;
use cull::Result;
use shaders::render::{ReadSampleComp, ReadSamplePush};
use vk_core::{Bindings, Buffer, Image, Pipeline, Place, Queue, Recorder, Resource, Use};

use crate::{Capture, targets::Targets};

/// Turns finished frames into [`Capture`]s.
#[derive(Default)]
pub(crate) struct Reader {
    /// Made when several samples are first read.
    pipeline: Option<Pipeline>,
}

impl Reader {
    /// `blended` holds a word for each object, set where a blended one passed the depth test.
    pub(crate) fn capture(
        &mut self,
        queue: &Queue,
        targets: &Targets,
        blended: &Buffer,
    ) -> Result<Capture> {
        let mut capture = Capture { size: targets.size(), ..Capture::default() };
        let items = targets.items.as_ref().ok_or(cull::Error::BadFrame("it has no item buffer"))?;
        if targets.samples == vk::SampleCountFlags::TYPE_1 {
            capture.colors = read_image(queue, &targets.color, Use::ColorTarget)?;
            capture.depths = read_depth(queue, &targets.depth)?;
            capture.items = read_image(queue, items, Use::ColorTarget)?;
        } else {
            self.read_samples(queue, targets, items, &mut capture)?;
        }
        let mut flags = blended.mapped::<u32>().to_vec();
        for &item in &capture.items {
            if let Some(flag) = flags.get_mut(item as usize) {
                *flag = 1;
            }
        }
        capture.visible =
            (0..).zip(flags).filter(|&(_, flag)| flag != 0).map(|(id, _)| id).collect();
        Ok(capture)
    }

    fn read_samples(
        &mut self,
        queue: &Queue,
        targets: &Targets,
        items: &Image,
        capture: &mut Capture,
    ) -> Result<()> {
        let (device, pixels, [width, height]) = (queue.device(), capture.pixels(), capture.size);
        let pipeline = match &mut self.pipeline {
            Some(pipeline) => &*pipeline,
            empty => empty.insert(Pipeline::compute(device, ReadSampleComp::SHADER, &[])?),
        };
        let storage = vk::BufferUsageFlags::STORAGE_BUFFER;
        let buffer =
            || Buffer::new(device, "captured samples", 4 * pixels as u64, storage, Place::Readback);
        let (colors, depths, ids) = (buffer()?, buffer()?, buffer()?);
        let images = [
            (&targets.color, Use::ColorTarget),
            (&targets.depth, Use::DepthTarget),
            (items, Use::ColorTarget),
        ];
        let sampled = Use::ComputeSampled;
        let [color, depth, item] = images.map(|(image, _)| Resource::Image(image.view(), sampled));
        let bindings = ReadSampleComp {
            color,
            depth,
            item,
            colors: (&colors).into(),
            depths: (&depths).into(),
            items: (&ids).into(),
        };
        for index in 0..targets.samples.as_raw() {
            let read = |recorder: Recorder<'_>| {
                recorder.barrier_with(
                    &[],
                    &[],
                    &images.map(|(it, usage)| (it.range(), usage, sampled)),
                );
                recorder.dispatch(
                    pipeline,
                    &bindings,
                    &ReadSamplePush { width, height, index },
                    [width, height],
                )?;
                recorder.barrier_with(
                    &[],
                    &[],
                    &images.map(|(it, usage)| (it.range(), sampled, usage)),
                );
                Ok::<_, cull::Error>(())
            };
            // SAFETY: the images and buffers outlive the call.
            unsafe { queue.run(read) }?;
            capture.colors.extend_from_slice(&colors.mapped()[..pixels]);
            capture.depths.extend_from_slice(&depths.mapped()[..pixels]);
            capture.items.extend_from_slice(&ids.mapped()[..pixels]);
        }
        Ok(())
    }
}

fn read_depth(queue: &Queue, depth: &Image) -> Result<Vec<u32>> {
    let usage = Use::DepthTarget;
    Ok(match depth.format() {
        vk::Format::D16_UNORM | vk::Format::D16_UNORM_S8_UINT => {
            read_image::<u16>(queue, depth, usage)?.into_iter().map(u32::from).collect()
        }
        // A copy leaves the eight bits beside 24-bit depth undefined.
        vk::Format::X8_D24_UNORM_PACK32 | vk::Format::D24_UNORM_S8_UINT => {
            read_image::<u32>(queue, depth, usage)?.into_iter().map(|it| it & 0xff_ffff).collect()
        }
        _ => read_image(queue, depth, usage)?,
    })
}

/// Waits for all frames, and copies an attachment to the host.
pub(crate) fn read_image<T: bytemuck::Pod>(
    queue: &Queue,
    image: &Image,
    usage: Use,
) -> Result<Vec<T>> {
    let pixels = image.size()[0] as usize * image.size()[1] as usize;
    let buffer = Buffer::readback::<T>(queue.device(), "captured image", pixels)?;
    let copy = |recorder: Recorder<'_>| {
        recorder.transition(image.range(), usage, Use::CopyFrom);
        recorder.labelled("read back", || recorder.copy_from_image(image, &buffer));
        recorder.transition(image.range(), Use::CopyFrom, usage);
        Ok::<_, cull::Error>(())
    };
    // SAFETY: the image and the buffer outlive the call.
    unsafe { queue.run(copy) }?;
    Ok(buffer.mapped()[..pixels].to_vec())
}
