//! Proof that the guards of all other tests can fail, and the errors of a device that is not there.

use ash::vk;
use vk_core::{
    Bindings, Buffer, Error, Instance, InstanceDesc, Pipeline, Queue, Recorder, Resource, Shader,
    Use, testing,
};

struct StoreInFifthWord(Resource);

impl Bindings for StoreInFifthWord {
    const SHADER: &'static Shader = &Shader {
        name: "store.spvasm",
        code: include_bytes!("store.spv"),
        stage: vk::ShaderStageFlags::COMPUTE,
        bindings: &[(0, vk::DescriptorType::STORAGE_BUFFER)],
        push_size: 0,
        workgroup: [1; 3],
    };
    type Push = ();

    fn resources(&self) -> impl AsRef<[Resource]> {
        [self.0]
    }
}

/// The messages about a shader's store to a buffer of so many words, and a copy of that buffer.
fn store_then_copy(words: usize, barrier: bool) -> String {
    let test = |queue: &Queue| {
        let pipeline = Pipeline::compute(queue.device(), StoreInFifthWord::SHADER, &[]).unwrap();
        let source = Buffer::storage::<u32>(queue.device(), "source", words).unwrap();
        let target = Buffer::readback::<u32>(queue.device(), "target", words).unwrap();
        let record = |recorder: Recorder<'_>| {
            recorder.dispatch(&pipeline, &StoreInFifthWord((&source).into()), &(), [1, 1])?;
            if barrier {
                recorder.barrier(&[Use::Compute], &[Use::CopyFrom]);
            }
            recorder.copy(&source, &target);
            Ok::<_, Error>(())
        };
        // SAFETY: all outlives the call. Only GPU-assisted validation, which drops such a store,
        // is given too short a buffer.
        unsafe { queue.run(record) }.unwrap();
    };
    testing::messages_of(|_| {}, test).join("\n")
}

#[test]
fn a_missing_barrier_after_a_shader_is_caught() {
    assert_eq!(store_then_copy(5, true), "");
    let messages = store_then_copy(5, false);
    assert!(messages.contains("SYNC-HAZARD-READ"), "{messages}");
}

#[test]
#[ignore = "needs GPU-assisted validation, which `tools/test-drivers` turns on"]
fn a_store_past_the_end_of_a_buffer_is_caught() {
    assert!(std::env::var_os("VK_KHRONOS_VALIDATION_GPUAV_ENABLE").is_some());
    assert_eq!(store_then_copy(5, true), "");
    let messages = store_then_copy(4, true);
    assert!(messages.contains("out of bounds"), "{messages}");
}

fn fill_then_copy(queue: &Queue, barrier: bool) {
    let source = Buffer::storage::<u32>(queue.device(), "source", 4).unwrap();
    let target = Buffer::readback::<u32>(queue.device(), "target", 4).unwrap();
    let record = |recorder: Recorder<'_>| {
        recorder.fill(&source, 7);
        if barrier {
            recorder.barrier(&[Use::CopyTo], &[Use::CopyFrom]);
        }
        recorder.copy(&source, &target);
        Ok::<_, Error>(())
    };
    // SAFETY: both buffers outlive the call.
    unsafe { queue.run(record) }.unwrap();
    assert!(!barrier || target.mapped::<u32>() == [7; 4]);
}

#[test]
fn a_missing_barrier_is_caught() {
    testing::validated(|queue| fill_then_copy(queue, true));
    let messages = testing::messages_of(|_| {}, |queue| fill_then_copy(queue, false));
    assert!(messages.iter().any(|message| message.contains("SYNC-HAZARD-READ")), "{messages:?}");
}

#[test]
fn a_leaked_vulkan_object_is_caught() {
    let leak = |queue: &Queue| {
        // SAFETY: creating a fence has no preconditions.
        unsafe { queue.device().raw().create_fence(&vk::FenceCreateInfo::default(), None) }
            .unwrap();
    };
    let messages = testing::messages_of(|_| {}, leak);
    assert!(
        messages.iter().any(|message| message.contains("has not been destroyed")),
        "{messages:?}"
    );
}

#[test]
fn a_missing_feature_extension_or_device_is_named() {
    let instance = Instance::new(&InstanceDesc::default()).unwrap();
    let mut adapter = instance.adapter(None).unwrap();
    let refusal = |opened: Result<Queue, Error>| opened.err().unwrap().to_string();
    assert!(refusal(adapter.open(&[c"VK_EXT_nothing"])).ends_with("lacks VK_EXT_nothing"));
    adapter.features.fragment_stores_and_atomics = false;
    assert!(refusal(adapter.open(&[])).ends_with("lacks fragmentStoresAndAtomics"));
    assert!(matches!(instance.adapter(Some("99")), Err(Error::NoSuchDevice { .. })));
}

#[test]
fn a_buffer_past_the_device_limit_is_refused_before_it_is_allocated() {
    testing::validated(|queue| {
        let refused = Buffer::storage::<u32>(queue.device(), "flags", 1 << 31);
        assert!(matches!(refused, Err(Error::OverLimit { needed: 0x2_0000_0000, .. })));
    });
}
