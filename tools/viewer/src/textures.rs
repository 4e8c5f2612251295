//! egui's textures on the device. They change only when a letter is first drawn.

use std::collections::HashMap;

use egui::{ColorImage, ImageData, TextureId, epaint::ImageDelta};
use vk_core::{Buffer, Image, ImageDesc, Queue, Recorder, Result, Use, ash::vk};

pub(crate) struct Textures {
    queue: Queue,
    images: HashMap<TextureId, (ColorImage, Image)>,
}

impl Textures {
    pub(crate) fn new(queue: &Queue) -> Self {
        Self { queue: queue.clone(), images: HashMap::new() }
    }

    pub(crate) fn view(&self, id: TextureId) -> Option<vk::ImageView> {
        self.images.get(&id).map(|(_, image)| image.view())
    }

    pub(crate) fn set(&mut self, changes: Vec<(TextureId, ImageDelta)>) -> Result<()> {
        for (id, ImageDelta { image: ImageData::Color(patch), pos, .. }) in changes {
            self.queue.wait_idle()?;
            let pixels = match (pos, self.images.remove(&id)) {
                (Some([x, y]), Some((mut pixels, _))) => {
                    for (row, patch) in (y..).zip(patch.pixels.chunks(patch.width().max(1))) {
                        let start = row * pixels.width() + x;
                        pixels.pixels[start..][..patch.len()].copy_from_slice(patch);
                    }
                    pixels
                }
                _ => (*patch).clone(),
            };
            let image = self.upload(&pixels)?;
            self.images.insert(id, (pixels, image));
        }
        Ok(())
    }

    pub(crate) fn free(&mut self, ids: &[TextureId]) -> Result<()> {
        ids.iter().try_for_each(|id| self.queue.wait_idle().map(|()| drop(self.images.remove(id))))
    }

    fn upload(&self, pixels: &ColorImage) -> Result<Image> {
        let (device, size) = (self.queue.device(), pixels.size.map(|side| side as u32));
        let usage = vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_DST;
        let desc = ImageDesc::new(size, vk::Format::R8G8B8A8_UNORM, usage);
        let image = Image::new(device, "overlay letters", desc)?;
        let staging = Buffer::upload(device, "overlay upload", &pixels.pixels, Default::default())?;
        let copy = |recorder: Recorder<'_>| {
            recorder.discard(image.range(), &[], Use::CopyTo);
            recorder.labelled("upload letters", || recorder.copy_to_image(&staging, &image));
            recorder.transition(image.range(), Use::CopyTo, Use::FragmentSampled);
            Result::<()>::Ok(())
        };
        // SAFETY: the image and the buffer outlive the call.
        unsafe { self.queue.run(copy) }?;
        Ok(image)
    }
}
