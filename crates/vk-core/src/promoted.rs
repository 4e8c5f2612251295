//! The parts of Vulkan 1.3 that we use, as extensions of Vulkan 1.2.
//!
//! RenderDoc presents a 1.3 device as 1.2 unless it has `bufferDeviceAddressCaptureReplay`, which
//! lavapipe lacks. Such a device could otherwise not be captured.

use std::ffi::{CStr, CString};

use ash::{ext, khr, vk};

/// Each extension, with one of its commands, which a device has only if it is enabled.
const COMMANDS: [(&CStr, &CStr); 3] = [
    (khr::dynamic_rendering::NAME, c"vkCmdBeginRendering"),
    (khr::synchronization2::NAME, c"vkCmdPipelineBarrier2"),
    (ext::extended_dynamic_state::NAME, c"vkCmdSetCullMode"),
];

pub(crate) fn extensions() -> [&'static CStr; 3] {
    COMMANDS.map(|(extension, _)| extension)
}

/// Whether a device is of Vulkan 1.2 and offers all [`extensions`].
pub(crate) fn suffice(version: u32, offered: &[vk::ExtensionProperties]) -> bool {
    (vk::API_VERSION_1_2..vk::API_VERSION_1_3).contains(&version)
        && extensions().iter().all(|name| is_among(offered, name))
}

pub(crate) fn is_among(offered: &[vk::ExtensionProperties], name: &CStr) -> bool {
    offered.iter().any(|it| it.extension_name_as_c_str() == Ok(name))
}

/// The one feature of each of the [`extensions`], which a device that offers it must have.
#[derive(Default)]
pub(crate) struct PromotedFeatures(
    vk::PhysicalDeviceDynamicRenderingFeatures<'static>,
    vk::PhysicalDeviceSynchronization2Features<'static>,
    vk::PhysicalDeviceExtendedDynamicStateFeaturesEXT<'static>,
);

impl PromotedFeatures {
    pub(crate) fn enable<'a>(
        &'a mut self,
        info: vk::DeviceCreateInfo<'a>,
    ) -> vk::DeviceCreateInfo<'a> {
        self.0.dynamic_rendering = vk::TRUE;
        self.1.synchronization2 = vk::TRUE;
        self.2.extended_dynamic_state = vk::TRUE;
        info.push_next(&mut self.0).push_next(&mut self.1).push_next(&mut self.2)
    }
}

/// The device, with the extensions' commands in the places of those of Vulkan 1.3; or the name of
/// an extension that it was created without.
///
/// # Safety
/// `device` is of `instance`.
pub(crate) unsafe fn with_commands(
    instance: &ash::Instance,
    device: &ash::Device,
) -> Result<ash::Device, &'static CStr> {
    let find = |name: &CStr| {
        ["KHR", "EXT"].into_iter().find_map(|suffix| {
            let name = CString::new([name.to_bytes(), suffix.as_bytes()].concat()).ok()?;
            // SAFETY: the caller's promise.
            unsafe { instance.get_device_proc_addr(device.handle(), name.as_ptr()) }
        })
    };
    if let Some((extension, _)) = COMMANDS.iter().find(|(_, command)| find(command).is_none()) {
        return Err(extension);
    }
    let (v10, v11, v12) = (device.fp_v1_0(), device.fp_v1_1(), device.fp_v1_2());
    let v13 = ash::DeviceFnV1_3::load(|name| find(name).map_or(std::ptr::null(), |it| it as _));
    Ok(ash::Device::from_parts_1_3(device.handle(), v10.clone(), v11.clone(), v12.clone(), v13))
}
