//! The parts of Vulkan 1.3 that we use, as extensions of Vulkan 1.2.
//!
//! RenderDoc presents a 1.3 device as 1.2 unless it has `bufferDeviceAddressCaptureReplay`, which
//! lavapipe lacks. Such a device could otherwise not be captured.

use std::ffi::{CStr, CString};

use ash::{ext, khr, vk};

pub(crate) const EXTENSIONS: [&CStr; 4] = [
    khr::dynamic_rendering::NAME,
    khr::synchronization2::NAME,
    khr::maintenance4::NAME,
    ext::extended_dynamic_state::NAME,
];

/// The one feature of each of the [`EXTENSIONS`], which a device that offers it must have.
#[derive(Default)]
pub(crate) struct PromotedFeatures(
    vk::PhysicalDeviceDynamicRenderingFeatures<'static>,
    vk::PhysicalDeviceSynchronization2Features<'static>,
    vk::PhysicalDeviceMaintenance4Features<'static>,
    vk::PhysicalDeviceExtendedDynamicStateFeaturesEXT<'static>,
);

impl PromotedFeatures {
    pub(crate) fn enable<'a>(
        &'a mut self,
        info: vk::DeviceCreateInfo<'a>,
    ) -> vk::DeviceCreateInfo<'a> {
        self.0.dynamic_rendering = vk::TRUE;
        self.1.synchronization2 = vk::TRUE;
        self.2.maintenance4 = vk::TRUE;
        self.3.extended_dynamic_state = vk::TRUE;
        info.push_next(&mut self.0)
            .push_next(&mut self.1)
            .push_next(&mut self.2)
            .push_next(&mut self.3)
    }
}

/// The device, with the extensions' commands in the places of those of Vulkan 1.3.
///
/// # Safety
/// `device` is of `instance`.
pub(crate) unsafe fn with_commands(instance: &ash::Instance, device: &ash::Device) -> ash::Device {
    let load = |name: &CStr| {
        let found = ["KHR", "EXT"].into_iter().find_map(|suffix| {
            let name = CString::new([name.to_bytes(), suffix.as_bytes()].concat()).ok()?;
            // SAFETY: the caller's promise.
            unsafe { instance.get_device_proc_addr(device.handle(), name.as_ptr()) }
        });
        found.map_or(std::ptr::null(), |command| command as *const _)
    };
    let (v10, v11, v12) = (device.fp_v1_0(), device.fp_v1_1(), device.fp_v1_2());
    let v13 = ash::DeviceFnV1_3::load(load);
    ash::Device::from_parts_1_3(device.handle(), v10.clone(), v11.clone(), v12.clone(), v13)
}
