//! The correctness suite. Every exact method runs through every test, under validation.
//!
//! `HROC_TEST_METHODS="hroc roc:pack=off"` narrows it to some methods, `HROC_TEST_DEVICE` chooses
//! the device, and `HROC_TEST_SCENES` names a folder of real files with an `expected.tsv`.

mod cameras;
mod checks;
mod draw_order;
mod drivers;
mod failures;
mod faults;
mod harness;
mod lossy;
mod multisampling;
mod options;
mod props;
mod random;
mod savings;
mod scenes;
mod soak;
mod textures;
mod tiles;
