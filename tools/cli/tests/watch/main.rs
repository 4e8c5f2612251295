//! The ways to watch a frame: debug views, the viewer in a real window, and RenderDoc.
#![cfg(target_os = "linux")]

mod desktop;
mod profilers;
mod show;
mod window;

use std::{path::Path, process::Command};

const HROC: &str = env!("CARGO_BIN_EXE_hroc");

/// `program` in `folder`, without the display of whoever runs the tests.
fn command(program: &str, folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments.split_whitespace());
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command
}

/// Runs a command that must end with `status`, and returns all that it printed.
#[track_caller]
fn finish(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?} is needed: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert_eq!(output.status.code(), Some(status), "{command:?}: {text}");
    text
}

fn picture(path: &Path) -> image::RgbImage {
    image::open(path).unwrap().into_rgb8()
}
