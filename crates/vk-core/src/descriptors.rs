use std::cell::{Cell, RefCell};

use ash::vk;

use crate::{Buffer, Context, Device, Owned, Result, Shader, Use};

const SETS_PER_POOL: u32 = 64;
/// No shader may have more bindings of one type, so a pool never runs out before its sets do.
const BINDINGS_PER_SET: u32 = 16;

/// What a descriptor points to.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Resource {
    /// A whole buffer.
    Buffer(vk::Buffer),
    /// An image view in the layout of this use.
    Image(vk::ImageView, Use),
    /// An image view in [`Use::FragmentSampled`], with its sampler.
    Texture(vk::ImageView, vk::Sampler),
    /// An image view with its sampler, in the layout of this use.
    Sampled(vk::ImageView, vk::Sampler, Use),
}

impl From<&Buffer> for Resource {
    fn from(buffer: &Buffer) -> Self {
        Self::Buffer(buffer.raw())
    }
}

/// Descriptor sets that live for one frame, and a count of that frame's commands.
///
/// Writing sets afresh lets any buffer or image be replaced between frames.
pub struct DescriptorArena {
    device: Device,
    pools: RefCell<Vec<Owned<vk::DescriptorPool>>>,
    sets: Cell<u32>,
    dispatches: Cell<u32>,
    barriers: Cell<u32>,
}

impl DescriptorArena {
    /// An arena that allocates on first use.
    pub fn new(device: &Device) -> Self {
        let zero = Cell::new(0);
        Self {
            device: device.clone(),
            pools: RefCell::default(),
            sets: zero.clone(),
            dispatches: zero.clone(),
            barriers: zero,
        }
    }

    /// The device.
    pub fn device(&self) -> &Device {
        &self.device
    }

    /// Frees all sets and zeroes the counts.
    ///
    /// # Safety
    /// The commands that used the sets have finished, or will never be submitted.
    pub unsafe fn reset(&mut self) -> Result<()> {
        for pool in self.pools.get_mut() {
            // SAFETY: the caller's promise.
            unsafe { self.device.raw().reset_descriptor_pool(pool.raw(), Default::default()) }
                .context("resetting descriptors")?;
        }
        for count in [&self.sets, &self.dispatches, &self.barriers] {
            count.set(0);
        }
        Ok(())
    }

    /// The dispatches recorded since the last reset.
    pub fn dispatches(&self) -> u32 {
        self.dispatches.get()
    }

    /// The barriers recorded since the last reset.
    pub fn barriers(&self) -> u32 {
        self.barriers.get()
    }

    pub(crate) fn count_dispatch(&self) {
        self.dispatches.update(|count| count + 1);
    }

    pub(crate) fn count_barrier(&self) {
        self.barriers.update(|count| count + 1);
    }

    pub(crate) fn write(
        &self,
        layout: vk::DescriptorSetLayout,
        shader: &Shader,
        resources: &[Resource],
    ) -> Result<vk::DescriptorSet> {
        let set = self.allocate(layout)?;
        for (&(binding, kind), resource) in shader.bindings.iter().zip(resources) {
            let (mut buffer, mut image) =
                (vk::DescriptorBufferInfo::default(), vk::DescriptorImageInfo::default());
            match *resource {
                Resource::Buffer(raw) => buffer = buffer.buffer(raw).range(vk::WHOLE_SIZE),
                Resource::Image(view, usage) => {
                    image = image.image_view(view).image_layout(usage.layout())
                }
                Resource::Sampled(view, sampler, usage) => {
                    image = image.image_view(view).sampler(sampler).image_layout(usage.layout())
                }
                Resource::Texture(view, sampler) => {
                    image = image
                        .image_view(view)
                        .sampler(sampler)
                        .image_layout(Use::FragmentSampled.layout());
                }
            }
            let (buffer, image) = ([buffer], [image]);
            let write = vk::WriteDescriptorSet::default()
                .dst_set(set)
                .dst_binding(binding)
                .descriptor_type(kind);
            // SAFETY: the set is new, and Vulkan reads only the info that suits the type.
            unsafe {
                self.device
                    .raw()
                    .update_descriptor_sets(&[write.buffer_info(&buffer).image_info(&image)], &[])
            };
        }
        Ok(set)
    }

    fn allocate(&self, layout: vk::DescriptorSetLayout) -> Result<vk::DescriptorSet> {
        let mut pools = self.pools.borrow_mut();
        let pool = (self.sets.get() / SETS_PER_POOL) as usize;
        if pool == pools.len() {
            pools.push(self.new_pool()?);
        }
        let layouts = [layout];
        let info = vk::DescriptorSetAllocateInfo::default()
            .descriptor_pool(pools[pool].raw())
            .set_layouts(&layouts);
        // SAFETY: the pool and layout are alive.
        let sets = unsafe { self.device.raw().allocate_descriptor_sets(&info) }
            .context("a descriptor set")?;
        self.sets.update(|count| count + 1);
        Ok(sets[0])
    }

    fn new_pool(&self) -> Result<Owned<vk::DescriptorPool>> {
        use vk::DescriptorType as Kind;
        let kinds = [
            Kind::UNIFORM_BUFFER,
            Kind::STORAGE_BUFFER,
            Kind::SAMPLED_IMAGE,
            Kind::STORAGE_IMAGE,
            Kind::COMBINED_IMAGE_SAMPLER,
        ];
        let sizes = kinds.map(|ty| vk::DescriptorPoolSize {
            ty,
            descriptor_count: SETS_PER_POOL * BINDINGS_PER_SET,
        });
        let info =
            vk::DescriptorPoolCreateInfo::default().max_sets(SETS_PER_POOL).pool_sizes(&sizes);
        // SAFETY: the pool is new.
        unsafe {
            Owned::new(&self.device, "frame descriptors", |raw| {
                raw.create_descriptor_pool(&info, None)
            })
        }
    }
}
