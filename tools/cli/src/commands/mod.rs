//! The command line, with one module for each command.

mod bench;
mod demo;
mod info;
mod list;
mod render;
mod stream;
mod verify;
mod view;

use clap::{Parser, Subcommand};

use crate::failure::Result;

/// GPU-driven occlusion culling on Vulkan: run, check, profile and compare methods on any scene.
///
/// Exit status: 0 success; 1 a check failed; 2 bad arguments or input; 3 no usable device.
#[derive(Parser)]
#[command(name = "hroc", version)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON document on standard output
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Fly through a scene in a window, and switch methods and debug views live
    View(view::Args),
    /// Draw a path and save its last frame, or every frame, as PNG
    Render(render::Args),
    /// Compare each method with `none`, frame by frame
    Verify(verify::Args),
    /// Time methods against each other
    Bench(bench::Args),
    /// Simulate delay-stream strategies on the path's first view; needs no device
    Stream(stream::Args),
    /// Print a scene's counts, bounds, BVH and memory; needs no device
    Info(info::Args),
    /// List devices, sample scenes with their paths, and methods with their options
    List,
    /// Render the city to city.png, print a short comparison and, with a display, open the viewer
    Demo,
}

impl Cli {
    pub fn run(&self) -> Result<()> {
        match &self.command {
            Command::View(args) => view::run(args, self.json),
            Command::Render(args) => render::run(args, self.json),
            Command::Verify(args) => verify::run(args, self.json),
            Command::Bench(args) => bench::run(args, self.json),
            Command::Stream(args) => stream::run(args, self.json),
            Command::Info(args) => info::run(args, self.json),
            Command::List => list::run(self.json),
            Command::Demo => {
                demo::steps(self.json)?.try_for_each(|step| Self::try_parse_from(step)?.run())
            }
        }
    }
}
