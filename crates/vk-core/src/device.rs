use std::{
    collections::HashMap,
    ffi::CString,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError, Weak,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

use ash::{ext::debug_utils, vk};
use gpu_allocator::{
    AllocationSizes,
    vulkan::{Allocator, AllocatorCreateDesc},
};

use crate::{
    AdoptDesc, Context, DeviceKind, Error, Features, Instance, Quirks, Result, pipeline::Compiled,
    promoted, quirks::driver_of,
};

/// A logical device with its allocator. Clones share it, and every object made from it holds one.
#[derive(Clone)]
pub struct Device(Arc<Shared>);

struct Shared {
    // Declared before `handle`, so that memory is freed before the device is destroyed.
    allocator: Arc<Mutex<Allocator>>,
    handle: Handle,
    instance: ash::Instance,
    physical: vk::PhysicalDevice,
    properties: vk::PhysicalDeviceProperties,
    memory: vk::PhysicalDeviceMemoryProperties,
    features: Features,
    quirks: Quirks,
    debug_utils: Option<debug_utils::Device>,
    pipelines: Mutex<HashMap<String, Weak<Compiled>>>,
    pipeline_cache: vk::PipelineCache,
    pipeline_flags: vk::PipelineCreateFlags,
    live_objects: AtomicU64,
    live_bytes: AtomicU64,
    #[cfg(feature = "testing")]
    fault: Mutex<Option<(u64, vk::Result)>>,
}

struct Handle {
    raw: ash::Device,
    /// Present when the device is ours to destroy.
    owner: Option<Instance>,
}

impl Drop for Handle {
    fn drop(&mut self) {
        if self.owner.is_some() {
            // SAFETY: every child object holds the device, so none is left.
            unsafe { self.raw.destroy_device(None) };
        }
    }
}

/// What [`crate::Adapter::open`] knows of a device that it has created.
pub(crate) struct Opened {
    pub(crate) instance: Instance,
    pub(crate) quirks: Quirks,
    pub(crate) pipeline_flags: vk::PipelineCreateFlags,
}

impl Device {
    /// Borrows a device that an engine created. It is never destroyed from here.
    ///
    /// The device is of Vulkan 1.3 or later, or of 1.2 with the extensions that
    /// [`Features::supported_with_extensions`] names. A feature counts however it was enabled: by
    /// a version's structure, by its own, or by an extension such as `VK_KHR_draw_indirect_count`.
    ///
    /// # Safety
    /// The handles belong together and were created as `desc` says, the instance for Vulkan 1.3 or
    /// later. They outlive this value and all that is made from it.
    pub unsafe fn adopt(desc: AdoptDesc<'_>) -> Result<Self> {
        let handle = Handle { raw: desc.device.clone(), owner: None };
        // SAFETY: the caller vouches for the handles.
        unsafe {
            let quirks = Quirks::of(&driver_of(desc.instance, desc.physical));
            Self::wrap(desc, handle, quirks, vk::PipelineCreateFlags::empty())
        }
    }

    /// Like [`Device::adopt`], but destroys the device at the end, also on failure.
    pub(crate) unsafe fn own(desc: AdoptDesc<'_>, opened: Opened) -> Result<Self> {
        let handle = Handle { raw: desc.device.clone(), owner: Some(opened.instance) };
        // SAFETY: the caller vouches for the handles.
        unsafe { Self::wrap(desc, handle, opened.quirks, opened.pipeline_flags) }
    }

    unsafe fn wrap(
        desc: AdoptDesc<'_>,
        mut handle: Handle,
        quirks: Quirks,
        pipeline_flags: vk::PipelineCreateFlags,
    ) -> Result<Self> {
        // SAFETY: the caller vouches for the handles.
        let (properties, memory) = unsafe {
            let memory = desc.instance.get_physical_device_memory_properties(desc.physical);
            (desc.instance.get_physical_device_properties(desc.physical), memory)
        };
        let lacks = |missing| Error::Unsupported { device: name_of(&properties), missing };
        if properties.api_version < vk::API_VERSION_1_2 {
            return Err(lacks("Vulkan 1.3".into()));
        }
        if properties.api_version < vk::API_VERSION_1_3 {
            // SAFETY: as above.
            handle.raw = unsafe { promoted::with_commands(desc.instance, desc.device) }
                .map_err(|name| lacks(format!("Vulkan 1.3, or {}", name.to_string_lossy())))?;
        }
        let missing = desc.features.missing();
        if !missing.is_empty() {
            return Err(lacks(missing.join(", ")));
        }
        let allocator = match desc.allocator {
            Some(allocator) => allocator,
            None => Arc::new(Mutex::new(new_allocator(&desc)?)),
        };
        Ok(Self(Arc::new(Shared {
            allocator,
            handle,
            instance: desc.instance.clone(),
            physical: desc.physical,
            properties,
            memory,
            features: desc.features,
            quirks,
            debug_utils: desc
                .debug_utils
                .then(|| debug_utils::Device::new(desc.instance, desc.device)),
            pipelines: Mutex::default(),
            pipeline_cache: desc.pipeline_cache,
            pipeline_flags,
            live_objects: AtomicU64::new(0),
            live_bytes: AtomicU64::new(0),
            #[cfg(feature = "testing")]
            fault: Mutex::new(None),
        })))
    }

    /// The `ash` device.
    pub fn raw(&self) -> &ash::Device {
        &self.0.handle.raw
    }

    /// The physical device.
    #[doc(hidden)]
    pub fn physical(&self) -> vk::PhysicalDevice {
        self.0.physical
    }

    /// The device's name.
    #[doc(hidden)]
    pub fn name(&self) -> String {
        name_of(&self.0.properties)
    }

    /// The device's kind.
    #[doc(hidden)]
    pub fn kind(&self) -> DeviceKind {
        DeviceKind::of(self.0.properties.device_type)
    }

    /// What its driver needs done differently.
    #[doc(hidden)]
    pub fn quirks(&self) -> Quirks {
        self.0.quirks
    }

    /// The device's limits.
    #[doc(hidden)]
    pub fn limits(&self) -> &vk::PhysicalDeviceLimits {
        &self.0.properties.limits
    }

    /// The enabled features.
    pub fn features(&self) -> Features {
        self.0.features
    }

    /// What optimally tiled images of `format` can do.
    #[doc(hidden)]
    pub fn format_features(&self, format: vk::Format) -> vk::FormatFeatureFlags {
        // SAFETY: the physical device belongs to the instance.
        let properties = unsafe {
            self.0.instance.get_physical_device_format_properties(self.0.physical, format)
        };
        properties.optimal_tiling_features
    }

    /// The samples a pixel that optimally tiled 2D images of `format` and `usage` can have.
    #[doc(hidden)]
    pub fn sample_counts(
        &self,
        format: vk::Format,
        usage: vk::ImageUsageFlags,
    ) -> vk::SampleCountFlags {
        let (kind, tiling, flags) =
            (vk::ImageType::TYPE_2D, vk::ImageTiling::OPTIMAL, Default::default());
        // SAFETY: the physical device belongs to the instance.
        let properties = unsafe {
            self.0.instance.get_physical_device_image_format_properties(
                self.0.physical,
                format,
                kind,
                tiling,
                usage,
                flags,
            )
        };
        properties.map(|properties| properties.sample_counts).unwrap_or_default()
    }

    /// How many Vulkan objects made through this crate are alive, and the bytes that they hold.
    #[doc(hidden)]
    pub fn live(&self) -> (u64, u64) {
        (self.0.live_objects.load(Relaxed), self.0.live_bytes.load(Relaxed))
    }

    /// For tests: lets `successes` more creations, allocations or submissions pass, then fails one
    /// with `code`. Returns whether an earlier fault was still waiting.
    #[cfg(feature = "testing")]
    #[doc(hidden)]
    pub fn inject_fault(&self, fault: Option<(u64, vk::Result)>) -> bool {
        std::mem::replace(&mut *lock(&self.0.fault), fault).is_some()
    }

    pub(crate) fn injected_fault(&self) -> Result<(), vk::Result> {
        #[cfg(feature = "testing")]
        {
            let mut fault = lock(&self.0.fault);
            if let Some((successes, code)) = fault.take() {
                *fault = Some((successes.checked_sub(1).ok_or(code)?, code));
            }
        }
        Ok(())
    }

    /// Gives an object the name that profilers and validation messages show.
    ///
    /// # Safety
    /// It is a live object of this device, which no other thread uses during the call.
    pub(crate) unsafe fn set_name(&self, handle: impl vk::Handle, name: &str) {
        if let (Some(utils), Ok(name)) = (self.debug_utils(), CString::new(name)) {
            let info =
                vk::DebugUtilsObjectNameInfoEXT::default().object_handle(handle).object_name(&name);
            // SAFETY: the caller's promise. A missing name harms nothing, so failure is ignored.
            let _ = unsafe { utils.set_debug_utils_object_name(&info) };
        }
    }

    pub(crate) fn debug_utils(&self) -> Option<&debug_utils::Device> {
        self.0.debug_utils.as_ref()
    }

    pub(crate) fn allocator(&self) -> MutexGuard<'_, Allocator> {
        lock(&self.0.allocator)
    }

    pub(crate) fn pipelines(&self) -> MutexGuard<'_, HashMap<String, Weak<Compiled>>> {
        lock(&self.0.pipelines)
    }

    pub(crate) fn pipeline_cache(&self) -> vk::PipelineCache {
        self.0.pipeline_cache
    }

    pub(crate) fn pipeline_flags(&self) -> vk::PipelineCreateFlags {
        self.0.pipeline_flags
    }

    #[cfg(feature = "testing")]
    pub(crate) fn instance(&self) -> &ash::Instance {
        &self.0.instance
    }

    pub(crate) fn memory_types(&self) -> &[vk::MemoryType] {
        self.0.memory.memory_types_as_slice()
    }

    pub(crate) fn count_live(&self, objects: i64, bytes: i64) {
        self.0.live_objects.fetch_add(objects.cast_unsigned(), Relaxed);
        self.0.live_bytes.fetch_add(bytes.cast_unsigned(), Relaxed);
    }
}

fn new_allocator(desc: &AdoptDesc<'_>) -> Result<Allocator> {
    const MIB: u64 = 1 << 20;
    Allocator::new(&AllocatorCreateDesc {
        instance: desc.instance.clone(),
        device: desc.device.clone(),
        physical_device: desc.physical,
        debug_settings: Default::default(),
        buffer_device_address: false,
        // A guest in someone's engine should not start by reserving 256 MiB.
        allocation_sizes: AllocationSizes::new(32 * MIB, 16 * MIB),
    })
    .context("the memory allocator")
}

fn name_of(properties: &vk::PhysicalDeviceProperties) -> String {
    properties.device_name_as_c_str().unwrap_or_default().to_string_lossy().into_owned()
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
