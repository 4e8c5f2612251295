//! Tests of `formats::read`, on files that they write themselves.

mod collection;
