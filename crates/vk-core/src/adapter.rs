use std::{cmp::Reverse, ffi::CStr};

use ash::{
    khr::{maintenance4, pipeline_executable_properties, portability_subset},
    vk,
};

use crate::{
    AdoptDesc, Context, Device, DeviceKind, Error, Features, Instance, Queue, Quirks, Result,
    device::Opened,
    promoted::{self, is_among},
    quirks::driver_of,
};

/// A physical device, and what is needed to choose it.
#[derive(Clone)]
#[non_exhaustive]
pub struct Adapter {
    /// Its place in the loader's list.
    pub index: usize,
    /// Its name.
    pub name: String,
    /// Its driver's name and version.
    pub driver: String,
    /// Its kind.
    pub kind: DeviceKind,
    /// The features that [`Adapter::open`] enables: at first, all that it offers.
    pub features: Features,
    /// What its driver needs done differently. Tests set these to try another driver's paths.
    pub quirks: Quirks,
    raw: vk::PhysicalDevice,
    version: u32,
    /// Whether it has Vulkan 1.2 with [`promoted::extensions`], and not 1.3.
    by_extensions: bool,
    /// A family with graphics and compute, and the valid bits of its timestamps.
    queue_family: Option<(u32, u32)>,
    instance: Instance,
}

impl Instance {
    /// All physical devices, usable or not; at least one.
    pub fn adapters(&self) -> Result<Vec<Adapter>> {
        // SAFETY: the instance is alive.
        match unsafe { self.raw().enumerate_physical_devices() } {
            Err(vk::Result::ERROR_INITIALIZATION_FAILED) => Err(Error::NoDriver),
            Ok(devices) if devices.is_empty() => Err(Error::NoDriver),
            devices => {
                let devices = devices.context("listing devices")?.into_iter().enumerate();
                Ok(devices.map(|(index, raw)| Adapter::describe(self, index, raw)).collect())
            }
        }
    }

    /// The device with this index, or with this text in its name or driver; by default the usable
    /// one of the fastest kind.
    pub fn adapter(&self, wanted: Option<&str>) -> Result<Adapter> {
        let adapters = self.adapters()?;
        let matches = |adapter: &&Adapter| match wanted.map(|text| (text, text.parse::<usize>())) {
            None => true,
            Some((_, Ok(index))) if index < 100 => adapter.index == index,
            Some((text, _)) => adapter.search_text().contains(&text.to_lowercase()),
        };
        let rank = |it: &&Adapter| (it.missing().is_none(), it.kind, Reverse(it.index));
        adapters.iter().filter(matches).max_by_key(rank).cloned().ok_or_else(|| {
            let present: Vec<_> =
                adapters.iter().map(|it| format!("{} {}", it.index, it.name)).collect();
            Error::NoSuchDevice {
                wanted: wanted.unwrap_or_default().into(),
                present: present.join(", "),
            }
        })
    }
}

impl Adapter {
    fn describe(instance: &Instance, index: usize, raw: vk::PhysicalDevice) -> Self {
        let api = instance.raw();
        // SAFETY: `raw` came from this instance.
        let (properties, families, offered) = unsafe {
            let families = api.get_physical_device_queue_family_properties(raw);
            let offered = api.enumerate_device_extension_properties(raw).unwrap_or_default();
            (api.get_physical_device_properties(raw), families, offered)
        };
        // SAFETY: as above.
        let (features, driver) =
            unsafe { (Features::supported_with_extensions(api, raw), driver_of(api, raw)) };
        let quirks = Quirks::of(&driver);
        let text = |name: Option<&CStr>| name.unwrap_or_default().to_string_lossy().into_owned();
        let driver =
            [driver.driver_name_as_c_str(), driver.driver_info_as_c_str()].map(|it| text(it.ok()));
        let work = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
        let queue_family =
            (0..).zip(families).find(|(_, family)| family.queue_flags.contains(work));
        Self {
            index,
            name: text(properties.device_name_as_c_str().ok()),
            driver: driver.join(" ").trim().into(),
            kind: DeviceKind::of(properties.device_type),
            features,
            quirks,
            raw,
            version: properties.api_version,
            by_extensions: promoted::suffice(properties.api_version, &offered),
            queue_family: queue_family.map(|(index, family)| (index, family.timestamp_valid_bits)),
            instance: instance.clone(),
        }
    }

    /// The Vulkan handle.
    pub fn raw(&self) -> vk::PhysicalDevice {
        self.raw
    }

    fn search_text(&self) -> String {
        // lavapipe gives the name of the rasterizer that it is built on.
        let alias = if self.name.starts_with("llvmpipe") { "lavapipe" } else { "" };
        format!("{} {} {alias}", self.name, self.driver).to_lowercase()
    }

    /// What keeps the device from being usable, if anything.
    pub fn missing(&self) -> Option<String> {
        if self.version < vk::API_VERSION_1_3 && !self.by_extensions {
            Some(format!("Vulkan 1.3 (it has 1.{})", vk::api_version_minor(self.version)))
        } else if self.queue_family.is_none() {
            Some("a queue with graphics and compute".into())
        } else {
            Some(self.features.missing().join(", ")).filter(|names| !names.is_empty())
        }
    }

    /// Creates a device with these extensions and one queue.
    pub fn open(&self, extensions: &[&CStr]) -> Result<Queue> {
        let (None, Some((family, timestamp_bits))) = (self.missing(), self.queue_family) else {
            let missing = self.missing().unwrap_or_default();
            return Err(Error::Unsupported { device: self.name.clone(), missing });
        };
        let api = self.instance.raw();
        // SAFETY: the handle came from this instance.
        let offered = unsafe { api.enumerate_device_extension_properties(self.raw) }
            .context("listing device extensions")?;
        let offers = |name| is_among(&offered, name);
        if let Some(name) = extensions.iter().find(|name| !offers(name)) {
            let missing = name.to_string_lossy().into_owned();
            return Err(Error::Unsupported { device: self.name.clone(), missing });
        }
        let mut names: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        // A device that offers this extension requires it.
        names.extend(offers(portability_subset::NAME).then_some(portability_subset::NAME.as_ptr()));

        let (mut v10, mut v12, mut v13) = Default::default();
        self.features.enable(&mut v10, &mut v12, &mut v13);
        // SAFETY: the handle came from this instance.
        v10.independent_blend =
            unsafe { api.get_physical_device_features(self.raw) }.independent_blend;
        let queues = [vk::DeviceQueueCreateInfo::default()
            .queue_family_index(family)
            .queue_priorities(&[1.0])];
        let mut info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_features(&v10)
            .push_next(&mut v12);
        // `maintenance4` lets fragment shaders ignore some of a vertex shader's outputs.
        let mut maintenance = vk::PhysicalDeviceMaintenance4Features::default().maintenance4(true);
        let mut older = promoted::PromotedFeatures::default();
        if self.by_extensions {
            names.extend(promoted::extensions().map(CStr::as_ptr));
            info = older.enable(info);
            if offers(maintenance4::NAME) {
                names.push(maintenance4::NAME.as_ptr());
                info = info.push_next(&mut maintenance);
            }
        } else {
            v13.maintenance4 = vk::TRUE;
            info = info.push_next(&mut v13);
        }
        let mut statistics = vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR::default()
            .pipeline_executable_info(true);
        let mut pipeline_flags = vk::PipelineCreateFlags::empty();
        if extensions.contains(&pipeline_executable_properties::NAME) {
            info = info.push_next(&mut statistics);
            pipeline_flags = vk::PipelineCreateFlags::CAPTURE_STATISTICS_KHR;
        }
        let info = info.enabled_extension_names(&names);
        let opened =
            Opened { instance: self.instance.clone(), quirks: self.quirks, pipeline_flags };
        // SAFETY: all that is enabled is offered, and the new device is destroyed by its wrapper only.
        let device = unsafe {
            let raw = api.create_device(self.raw, &info, None).context("creating the device")?;
            let desc = AdoptDesc::new(api, self.raw, &raw, self.features)
                .debug_utils(self.instance.has_debug_utils());
            Device::own(desc, opened)?
        };
        Ok(Queue::first_of_family(device, family, timestamp_bits))
    }
}
