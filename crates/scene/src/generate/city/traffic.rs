//! Vehicles that drive round their blocks. They keep right and only turn right, so they never meet.

use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Vec2, Vec3};

use super::side_frame;
use crate::{Motion, generate::shape::at};

/// From the middle of a street to the middle of a lane.
const LANE: f32 = 1.9;
const TURN_RADIUS: f32 = 5.0;
const TURN_LENGTH: f32 = TURN_RADIUS * FRAC_PI_2;
/// From a crossing to where a turn begins or ends.
const TURN_START: f32 = LANE + TURN_RADIUS;

/// One vehicle's way round a block.
#[derive(Debug, Clone, Copy)]
pub(in crate::generate) struct Route {
    pub corner: Vec3,
    pub size: Vec2,
    /// The share of a lap that is done at time zero.
    pub start: f32,
    /// In metres a second.
    pub speed: f32,
}

impl Route {
    /// Where a vehicle that faces +x is after `time` seconds.
    pub fn pose(&self, time: f64) -> Affine3A {
        let straights = self.size - 2.0 * TURN_START;
        let lap = 2.0 * straights.element_sum() + 4.0 * TURN_LENGTH;
        let driven = f64::from(self.start * lap) + f64::from(self.speed) * time;
        let mut along = driven.rem_euclid(lap.into()) as f32;
        let mut side = 0;
        while side < 3 && along > straights[side % 2] + TURN_LENGTH {
            along -= straights[side % 2] + TURN_LENGTH;
            side += 1;
        }
        let straight = along.min(straights[side % 2]);
        Affine3A::from_translation(self.corner)
            * side_frame(self.size, side)
            * at(TURN_START + straight, 0.0, TURN_START)
            * Affine3A::from_rotation_y((straight - along) / TURN_RADIUS)
            * at(0.0, 0.0, -TURN_RADIUS)
    }
}

/// The instances that drive, each with its route.
#[derive(Debug, Default)]
pub(in crate::generate) struct Traffic {
    pub vehicles: Vec<(u32, Route)>,
}

impl Motion for Traffic {
    fn pose(&self, time: f64, place: &mut dyn FnMut(u32, Affine3A)) {
        for (instance, route) in &self.vehicles {
            place(*instance, route.pose(time));
        }
    }
}
