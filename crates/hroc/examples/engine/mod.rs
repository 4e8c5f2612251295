//! A small engine in plain `ash`, which knows nothing of culling. Both examples build on it.

pub mod frames;
pub mod gpu;
pub mod layout;
pub mod painter;
pub mod picture;
pub mod pipeline;
pub mod resources;
pub mod target;
pub mod town;

/// What a flight through the town found.
pub struct Flight {
    pub houses: usize,
    /// The houses drawn in each culled frame.
    pub drawn: Vec<u64>,
    pub wrong_pixels: usize,
}

/// Runs an example, and fails on a wrong pixel or a validation message.
#[cfg(not(test))]
pub fn run(fly: fn(gpu::Adapter) -> gpu::Result<Flight>) -> gpu::Result<()> {
    let adapter = gpu::Adapter::new(std::env::args().any(|argument| argument == "--validate"))?;
    let messages = adapter.messages.clone();
    let Flight { houses, drawn, wrong_pixels } = fly(adapter)?;
    println!("Of {houses} houses, the frames drew {drawn:?}. Wrong pixels: {wrong_pixels}.");
    match messages.lock().as_deref().map(Vec::as_slice) {
        Ok([]) if wrong_pixels == 0 => Ok(()),
        Ok([first, ..]) => Err(first.as_str().into()),
        _ => Err("the pictures differ".into()),
    }
}
