//! What a changing world costs the host, and how well its hierarchy holds up.
//!
//! `cargo run --release -p hroc-render --example moving_world [OBJECTS]`

mod clock;
mod drift;
mod flushes;

use vk_core::{Instance, InstanceDesc};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let objects = std::env::args().nth(1).map_or(Ok(1_000_000), |text| text.parse::<u32>())?;
    if objects < 10_000 {
        return Err("the benchmark needs at least 10000 objects".into());
    }
    let queue = Instance::new(&InstanceDesc::default())?.adapter(None)?.open(&[])?;
    println!("{}. Host times by the wall clock, and [on the processor].", queue.device().name());
    flushes::streaming(&queue, objects)?;
    flushes::moving(&queue, objects / 10)?;
    for count in [objects / 100, objects / 10, objects] {
        flushes::moving_on_device(&queue, count)?;
    }
    drift::groups(&queue)
}
