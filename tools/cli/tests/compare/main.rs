//! `hroc bench` and `hroc stream` with their reports, run as a user runs them.

mod files;
mod pacing;
mod released;
mod samples;
mod stream;
mod suites;
mod support;
