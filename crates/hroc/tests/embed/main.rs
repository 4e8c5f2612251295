//! The seam, as an engine that we did not write meets it: the one in `examples/engine`.

#[path = "../../examples/engine/mod.rs"]
mod engine;
#[path = "../../examples/embed.rs"]
mod first_example;
#[path = "../../examples/steps/main.rs"]
mod second_example;

mod harness {
    pub mod checker;
    pub mod command_chain;
    pub mod device;
    pub mod methods;
    pub mod shot;
    pub mod take;
    pub mod test_engine;
}

mod adoption;
mod exactness;
mod guide;
mod outputs;
mod pipelines;
mod refusals;
mod released;
mod samples;
mod steps;
mod targets;
mod views;
