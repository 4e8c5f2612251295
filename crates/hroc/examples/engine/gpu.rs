//! The engine's own instance, device, queue and allocator.

use std::{
    ffi::c_void,
    sync::{Arc, LazyLock, Mutex},
};

use ash::{
    ext::{self, debug_utils, validation_features},
    khr::{self, portability_enumeration, portability_subset},
    vk,
};
use gpu_allocator::{
    AllocationSizes,
    vulkan::{Allocator, AllocatorCreateDesc},
};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Messages = Mutex<Vec<String>>;

/// Never unloaded, which not every driver survives.
// SAFETY: this loads the system's Vulkan library.
static ENTRY: LazyLock<Option<ash::Entry>> = LazyLock::new(|| unsafe {
    let on_macos = ["/usr/local/lib/libvulkan.1.dylib", "/opt/homebrew/lib/libvulkan.1.dylib"];
    let unsearched = || on_macos.into_iter().find_map(|path| ash::Entry::load_from(path).ok());
    ash::Entry::load().ok().or_else(unsearched)
});

/// An instance, a physical device, and the features to create a device with.
pub struct Adapter {
    pub instance: ash::Instance,
    pub physical: vk::PhysicalDevice,
    pub v10: vk::PhysicalDeviceFeatures,
    pub v12: vk::PhysicalDeviceVulkan12Features<'static>,
    pub v13: vk::PhysicalDeviceVulkan13Features<'static>,
    /// Whether to enable those features as extensions, which a device of Vulkan 1.2 needs.
    pub by_extensions: bool,
    /// Whether the instance has `VK_EXT_debug_utils`.
    pub debug_utils: bool,
    /// What the validation layers have reported.
    pub messages: Arc<Messages>,
    messenger: Option<(debug_utils::Instance, vk::DebugUtilsMessengerEXT)>,
}

impl Adapter {
    /// Takes the first device, or the one whose index or name is in `HROC_TEST_DEVICE`.
    pub fn new(validate: bool) -> Result<Self> {
        let entry = ENTRY.as_ref().ok_or("the Vulkan loader was not found")?;
        let (instance, debug_utils) = new_instance(entry, validate)?;
        let mut adapter = Self {
            instance,
            physical: vk::PhysicalDevice::null(),
            v10: Default::default(),
            v12: Default::default(),
            v13: Default::default(),
            by_extensions: false,
            debug_utils,
            messages: Arc::default(),
            messenger: None,
        };
        if validate {
            use vk::DebugUtilsMessageSeverityFlagsEXT as Severity;
            use vk::DebugUtilsMessageTypeFlagsEXT as Kind;
            let utils = debug_utils::Instance::new(entry, &adapter.instance);
            let info = vk::DebugUtilsMessengerCreateInfoEXT::default()
                .message_severity(Severity::WARNING | Severity::ERROR)
                .message_type(Kind::VALIDATION | Kind::PERFORMANCE)
                .pfn_user_callback(Some(receive))
                .user_data(Arc::as_ptr(&adapter.messages).cast_mut().cast());
            // SAFETY: the extension is enabled, and the messages outlive the messenger.
            let messenger = unsafe { utils.create_debug_utils_messenger(&info, None) }?;
            adapter.messenger = Some((utils, messenger));
        }
        let (physical, version) = choose(&adapter.instance)?;
        (adapter.physical, adapter.by_extensions) = (physical, version < vk::API_VERSION_1_3);
        Ok(adapter)
    }
}

impl Drop for Adapter {
    fn drop(&mut self) {
        // SAFETY: a device owns its adapter, so none is left.
        unsafe {
            if let Some((utils, messenger)) = &self.messenger {
                utils.destroy_debug_utils_messenger(*messenger, None);
            }
            self.instance.destroy_instance(None);
        }
    }
}

/// Also says whether the instance has `VK_EXT_debug_utils`.
fn new_instance(entry: &ash::Entry, validate: bool) -> Result<(ash::Instance, bool)> {
    let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
    let mut info = vk::InstanceCreateInfo::default().application_info(&application);
    let mut extensions = Vec::new();
    let layers = [c"VK_LAYER_KHRONOS_validation".as_ptr()];
    let checks = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
    let mut checks = vk::ValidationFeaturesEXT::default().enabled_validation_features(&checks);
    if validate {
        extensions.push(validation_features::NAME.as_ptr());
        info = info.enabled_layer_names(&layers).push_next(&mut checks);
    }
    // SAFETY: all that `info` points to lives until the call returns.
    unsafe {
        let offered = entry.enumerate_instance_extension_properties(None)?;
        if offers(&offered, portability_enumeration::NAME) {
            extensions.push(portability_enumeration::NAME.as_ptr());
            info.flags |= vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR;
        }
        let has_utils = validate || offers(&offered, debug_utils::NAME);
        extensions.extend(has_utils.then_some(debug_utils::NAME.as_ptr()));
        Ok((entry.create_instance(&info.enabled_extension_names(&extensions), None)?, has_utils))
    }
}

fn offers(extensions: &[vk::ExtensionProperties], name: &std::ffi::CStr) -> bool {
    extensions.iter().any(|it| it.extension_name_as_c_str() == Ok(name))
}

/// A device with its version of Vulkan.
fn choose(instance: &ash::Instance) -> Result<(vk::PhysicalDevice, u32)> {
    let wanted = std::env::var("HROC_TEST_DEVICE").unwrap_or_default().to_lowercase();
    let wanted = wanted.replace("lavapipe", "llvmpipe");
    // SAFETY: the instance is alive, and the devices are its own.
    unsafe {
        for (index, physical) in instance.enumerate_physical_devices()?.into_iter().enumerate() {
            let properties = instance.get_physical_device_properties(physical);
            let name = properties.device_name_as_c_str()?.to_string_lossy().to_lowercase();
            let matches = match wanted.parse::<usize>() {
                Ok(number) if number < 100 => number == index,
                _ => name.contains(&wanted),
            };
            if matches && properties.api_version >= vk::API_VERSION_1_2 {
                return Ok((physical, properties.api_version));
            }
        }
    }
    Err(format!("no device of Vulkan 1.2 or later matches {wanted:?}").into())
}

unsafe extern "system" fn receive(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    messages: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes valid data, and the adapter keeps the messages alive.
    let (id, text, messages) = unsafe {
        let data = &*data;
        (data.message_id_name_as_c_str(), data.message_as_c_str(), &*messages.cast::<Messages>())
    };
    let about_settings = [c"VALIDATION-SETTINGS", c"WARNING-GPU-Assisted-Validation"];
    if let (false, Ok(mut messages)) = (about_settings.map(Some).contains(&id), messages.lock()) {
        messages.push(text.unwrap_or_default().to_string_lossy().into_owned());
    }
    vk::FALSE
}

pub struct Gpu {
    pub device: ash::Device,
    pub family: u32,
    pub queue: vk::Queue,
    /// Taken on drop, so that its memory goes before the device.
    allocator: Option<Arc<Mutex<Allocator>>>,
    pub adapter: Adapter,
}

impl Gpu {
    pub fn new(adapter: Adapter) -> Result<Self> {
        let Adapter { ref instance, physical, v10, mut v12, mut v13, .. } = adapter;
        let work = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
        // SAFETY: the physical device belongs to the instance and offers the features.
        let (device, family, queue) = unsafe {
            let families = instance.get_physical_device_queue_family_properties(physical);
            let family = families.iter().position(|it| it.queue_flags.contains(work));
            let family = family.ok_or("no queue has graphics and compute")? as u32;
            let queue = vk::DeviceQueueCreateInfo::default().queue_family_index(family);
            let queues = [queue.queue_priorities(&[1.0])];
            let offered = instance.enumerate_device_extension_properties(physical)?;
            let subset = portability_subset::NAME;
            let mut extensions = Vec::from_iter(offers(&offered, subset).then_some(subset));
            let mut rendering = vk::PhysicalDeviceDynamicRenderingFeatures::default()
                .dynamic_rendering(v13.dynamic_rendering != 0);
            let mut barriers = vk::PhysicalDeviceSynchronization2Features::default()
                .synchronization2(v13.synchronization2 != 0);
            let mut states = vk::PhysicalDeviceExtendedDynamicStateFeaturesEXT::default()
                .extended_dynamic_state(true);
            let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues);
            let info = if adapter.by_extensions {
                extensions.extend([khr::dynamic_rendering::NAME, khr::synchronization2::NAME]);
                extensions.push(ext::extended_dynamic_state::NAME);
                let has_count = v12.draw_indirect_count != 0;
                extensions.extend(has_count.then_some(khr::draw_indirect_count::NAME));
                info.push_next(&mut rendering).push_next(&mut barriers).push_next(&mut states)
            } else {
                info.push_next(&mut v12).push_next(&mut v13)
            };
            let names: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
            let info = info.enabled_extension_names(&names).enabled_features(&v10);
            // Every device has had this since Vulkan 1.1.
            let mut multiview = vk::PhysicalDeviceMultiviewFeatures::default().multiview(true);
            let device = instance.create_device(physical, &info.push_next(&mut multiview), None)?;
            let queue = device.get_device_queue(family, 0);
            (device, family, queue)
        };
        let mut gpu = Self { device, family, queue, allocator: None, adapter };
        gpu.allocator = Some(Arc::new(Mutex::new(Allocator::new(&AllocatorCreateDesc {
            instance: gpu.adapter.instance.clone(),
            device: gpu.device.clone(),
            physical_device: physical,
            debug_settings: Default::default(),
            buffer_device_address: false,
            allocation_sizes: AllocationSizes::new(16 << 20, 16 << 20),
        })?)));
        Ok(gpu)
    }

    /// Puts a label between two submissions.
    pub fn mark(&self, name: &std::ffi::CStr) {
        if self.adapter.debug_utils {
            let utils = debug_utils::Device::new(&self.adapter.instance, &self.device);
            let label = vk::DebugUtilsLabelEXT::default().label_name(name);
            // SAFETY: the extension is enabled, and no other thread has the queue.
            unsafe { utils.queue_insert_debug_utils_label(self.queue, &label) };
        }
    }

    pub fn allocator(&self) -> Arc<Mutex<Allocator>> {
        self.allocator.clone().expect("only a device that is being dropped has no allocator")
    }
}

impl Drop for Gpu {
    fn drop(&mut self) {
        self.allocator = None;
        // SAFETY: every object holds the device, so none is left.
        unsafe { self.device.destroy_device(None) };
    }
}
