//! The ways in which some drivers differ from the rest. `docs/drivers.md` has the whole list.

use ash::vk;

/// Mesa's driver for Metal, which is newer than our `ash`.
const KOSMICKRISP: vk::DriverId = vk::DriverId::from_raw(28);

/// What a driver needs done differently.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Quirks {
    /// Metal has no multidraw, so its drivers encode `maxDrawCount` draws on the host, whatever a
    /// count buffer says. Waiting for the true count costs less than a bound of every object.
    pub loops_over_draws: bool,
    /// lavapipe cuts each plain indirect draw to the count of the last indirect-count draw in the
    /// command buffer. No release is known to fix it; `tools/test-drivers` fails when Debian's does.
    pub keeps_draw_count: bool,
    /// After a pipeline without colour attachments, lavapipe blends every attachment like the first
    /// for the rest of the command buffer. Mesa 22 does not. An unused attachment prevents it.
    pub loses_independent_blend: bool,
    /// lavapipe (seen in Mesa 22.3) loses threads at a memory barrier that only some of a workgroup
    /// reach. Its atomics are sequentially consistent, so they need none.
    pub breaks_at_memory_barriers: bool,
}

impl Quirks {
    pub(crate) fn of(driver: &vk::PhysicalDeviceDriverProperties<'_>) -> Self {
        Self {
            loops_over_draws: [vk::DriverId::MOLTENVK, KOSMICKRISP].contains(&driver.driver_id),
            loses_independent_blend: driver.driver_id == vk::DriverId::MESA_LLVMPIPE
                && !driver
                    .driver_info_as_c_str()
                    .is_ok_and(|it| it.to_bytes().starts_with(b"Mesa 22.")),
            keeps_draw_count: driver.driver_id == vk::DriverId::MESA_LLVMPIPE,
            breaks_at_memory_barriers: driver.driver_id == vk::DriverId::MESA_LLVMPIPE,
        }
    }
}

/// Who made a device's driver; empty before Vulkan 1.2.
///
/// # Safety
/// `physical` belongs to `instance`.
pub(crate) unsafe fn driver_of(
    instance: &ash::Instance,
    physical: vk::PhysicalDevice,
) -> vk::PhysicalDeviceDriverProperties<'static> {
    let mut driver = vk::PhysicalDeviceDriverProperties::default();
    // SAFETY: the caller's promise; the structure is core in Vulkan 1.2.
    unsafe {
        if instance.get_physical_device_properties(physical).api_version >= vk::API_VERSION_1_2 {
            let mut chain = vk::PhysicalDeviceProperties2::default().push_next(&mut driver);
            instance.get_physical_device_properties2(physical, &mut chain);
        }
    }
    driver
}
