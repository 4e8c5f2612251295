use ash::vk;

use crate::promoted;

/// The device features that the cullers use.
///
/// The first five are required. Vulkan cannot be asked which features a device was created with,
/// so an engine says so in [`crate::AdoptDesc`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Features {
    /// `dynamicRendering`, for the culler's own passes.
    pub dynamic_rendering: bool,
    /// `synchronization2`.
    pub synchronization2: bool,
    /// `multiDrawIndirect`.
    pub multi_draw_indirect: bool,
    /// `drawIndirectFirstInstance`.
    pub draw_indirect_first_instance: bool,
    /// `fragmentStoresAndAtomics`.
    pub fragment_stores_and_atomics: bool,
    /// `drawIndirectCount`, or `VK_KHR_draw_indirect_count`. Without it, draw lists are not packed.
    pub draw_indirect_count: bool,
    /// `occlusionQueryPrecise`, for methods that count pixels with queries.
    pub occlusion_query_precise: bool,
}

impl Features {
    /// The required features and no others.
    pub const REQUIRED: Self = Self {
        dynamic_rendering: true,
        synchronization2: true,
        multi_draw_indirect: true,
        draw_indirect_first_instance: true,
        fragment_stores_and_atomics: true,
        draw_indirect_count: false,
        occlusion_query_precise: false,
    };

    /// What a physical device offers. A device older than Vulkan 1.3 offers nothing.
    ///
    /// # Safety
    /// `physical` belongs to `instance`, which was created for Vulkan 1.3 or later.
    pub unsafe fn supported(instance: &ash::Instance, physical: vk::PhysicalDevice) -> Self {
        // SAFETY: the caller vouches for both handles.
        let version = unsafe { instance.get_physical_device_properties(physical) }.api_version;
        if version < vk::API_VERSION_1_3 {
            return Self::default();
        }
        // SAFETY: as above.
        unsafe { Self::query(instance, physical) }
    }

    /// Like [`Features::supported`], and also what a device of Vulkan 1.2 offers through
    /// `VK_KHR_dynamic_rendering`, `VK_KHR_synchronization2` and `VK_EXT_extended_dynamic_state`.
    /// Create such a device with all three and their features. RenderDoc shows some drivers so.
    ///
    /// # Safety
    /// As for [`Features::supported`].
    pub unsafe fn supported_with_extensions(
        instance: &ash::Instance,
        physical: vk::PhysicalDevice,
    ) -> Self {
        // SAFETY: the caller vouches for both handles.
        unsafe {
            let version = instance.get_physical_device_properties(physical).api_version;
            let offered = instance.enumerate_device_extension_properties(physical);
            if promoted::suffice(version, &offered.unwrap_or_default()) {
                Self::query(instance, physical)
            } else {
                Self::supported(instance, physical)
            }
        }
    }

    /// # Safety
    /// The device has Vulkan 1.3, or 1.2 with [`promoted::extensions`].
    unsafe fn query(instance: &ash::Instance, physical: vk::PhysicalDevice) -> Self {
        let mut v12 = vk::PhysicalDeviceVulkan12Features::default();
        let mut rendering = vk::PhysicalDeviceDynamicRenderingFeatures::default();
        let mut barriers = vk::PhysicalDeviceSynchronization2Features::default();
        let all = vk::PhysicalDeviceFeatures2::default().push_next(&mut v12);
        let mut all = all.push_next(&mut rendering).push_next(&mut barriers);
        // SAFETY: such a device knows these structures.
        unsafe { instance.get_physical_device_features2(physical, &mut all) };
        let v10 = all.features;
        Self {
            dynamic_rendering: rendering.dynamic_rendering != 0,
            synchronization2: barriers.synchronization2 != 0,
            multi_draw_indirect: v10.multi_draw_indirect != 0,
            draw_indirect_first_instance: v10.draw_indirect_first_instance != 0,
            fragment_stores_and_atomics: v10.fragment_stores_and_atomics != 0,
            draw_indirect_count: v12.draw_indirect_count != 0,
            occlusion_query_precise: v10.occlusion_query_precise != 0,
        }
    }

    /// Switches these features on in the structures that create a device, and leaves the rest.
    pub fn enable(
        &self,
        v10: &mut vk::PhysicalDeviceFeatures,
        v12: &mut vk::PhysicalDeviceVulkan12Features<'_>,
        v13: &mut vk::PhysicalDeviceVulkan13Features<'_>,
    ) {
        v13.dynamic_rendering |= u32::from(self.dynamic_rendering);
        v13.synchronization2 |= u32::from(self.synchronization2);
        v10.multi_draw_indirect |= u32::from(self.multi_draw_indirect);
        v10.draw_indirect_first_instance |= u32::from(self.draw_indirect_first_instance);
        v10.fragment_stores_and_atomics |= u32::from(self.fragment_stores_and_atomics);
        v12.draw_indirect_count |= u32::from(self.draw_indirect_count);
        v10.occlusion_query_precise |= u32::from(self.occlusion_query_precise);
    }

    /// The Vulkan names of the required features that are off.
    pub fn missing(&self) -> Vec<&'static str> {
        let required = [
            (self.dynamic_rendering, "dynamicRendering"),
            (self.synchronization2, "synchronization2"),
            (self.multi_draw_indirect, "multiDrawIndirect"),
            (self.draw_indirect_first_instance, "drawIndirectFirstInstance"),
            (self.fragment_stores_and_atomics, "fragmentStoresAndAtomics"),
        ];
        required.into_iter().filter(|(on, _)| !on).map(|(_, name)| name).collect()
    }
}

/// What a device is. Kinds sort from the slowest to the fastest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum DeviceKind {
    /// A software driver.
    Cpu,
    /// None of the others.
    Other,
    /// A GPU behind a hypervisor.
    Virtual,
    /// A GPU that shares the host's memory.
    Integrated,
    /// A GPU with its own memory.
    Discrete,
}

impl DeviceKind {
    pub(crate) fn of(kind: vk::PhysicalDeviceType) -> Self {
        match kind {
            vk::PhysicalDeviceType::CPU => Self::Cpu,
            vk::PhysicalDeviceType::VIRTUAL_GPU => Self::Virtual,
            vk::PhysicalDeviceType::INTEGRATED_GPU => Self::Integrated,
            vk::PhysicalDeviceType::DISCRETE_GPU => Self::Discrete,
            _ => Self::Other,
        }
    }

    /// The kind as one lower-case word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cpu => "cpu",
            Self::Other => "other",
            Self::Virtual => "virtual",
            Self::Integrated => "integrated",
            Self::Discrete => "discrete",
        }
    }
}
