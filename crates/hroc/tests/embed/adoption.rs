//! Devices that were not created with the feature structures of Vulkan 1.2 and 1.3.

use crate::{
    first_example::fly,
    harness::{checker::FEW_HOUSES, device::validated},
};

/// As wgpu does it: a structure for each feature, and indirect counts from their extension.
#[test]
fn a_device_with_its_features_from_extensions_is_adopted() {
    validated(|mut adapter| {
        adapter.by_extensions = true;
        let flight = fly(adapter).unwrap();
        assert_eq!(flight.wrong_pixels, 0);
        assert!((10..FEW_HOUSES).contains(flight.drawn.last().unwrap()), "{:?}", flight.drawn);
    });
}

/// RenderDoc shows lavapipe as a device of Vulkan 1.2.
#[cfg(target_os = "linux")]
#[test]
fn renderdoc_captures_the_example() {
    use std::{fs, process::Command};

    const EXAMPLE: &str = "guide::the_example_draws_few_houses_and_loses_no_pixel";
    let folder = tempfile::tempdir().unwrap();
    let run = |command: &mut Command| {
        let output = command.current_dir(folder.path()).output().unwrap();
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
    };
    let said = run(Command::new("renderdoccmd")
        .args(["capture", "--wait-for-exit", "--capture-file"])
        .arg(folder.path().join("frame"))
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", EXAMPLE]));
    // RenderDoc does not pass the exit status on.
    assert!(said.contains("test result: ok. 1 passed"), "{said}");

    let capture = fs::read_dir(folder.path()).unwrap().next().expect("no capture").unwrap();
    let convert = ["convert", "-c", "xml", "-o", "calls.xml", "-f"];
    let said = run(Command::new("renderdoccmd").args(convert).arg(capture.path()));
    let calls = fs::read_to_string(folder.path().join("calls.xml")).expect(&said);
    for words in [">hroc<", "vkCmdDispatch", "vkCmdDrawIndexedIndirect"] {
        assert!(calls.contains(words), "the capture has no {words}");
    }
}
