//! Plays keyframed node animation, as the glTF 2.0 specification's Appendix C defines it.

use std::{ops::Range, sync::Arc};

use glam::{Affine3A, DAffine3, DQuat, DVec3, DVec4, Vec4};
use scene::Motion;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Interpolation {
    Step,
    Linear,
    CubicSpline,
}

/// One animated property.
#[derive(Debug, Clone)]
pub(crate) struct Track {
    pub interpolation: Interpolation,
    /// At least one, never decreasing.
    pub times: Arc<[f32]>,
    /// One for each time; for a spline three: in-tangent, value and out-tangent.
    pub values: Arc<[Vec4]>,
}

impl Track {
    fn at(&self, time: f64, linear: fn(DVec4, DVec4, f64) -> DVec4) -> DVec4 {
        let stored = |index: usize| self.values[index].as_dvec4();
        let cubic = self.interpolation == Interpolation::CubicSpline;
        let value = |key: usize| stored(if cubic { 3 * key + 1 } else { key });
        let next = self.times.partition_point(|&key| f64::from(key) <= time);
        let key = next.saturating_sub(1);
        if next == 0 || next == self.times.len() {
            return value(key);
        }
        let start = f64::from(self.times[key]);
        let span = f64::from(self.times[next]) - start;
        let t = (time - start) / span;
        match self.interpolation {
            Interpolation::Step => value(key),
            Interpolation::Linear => linear(value(key), value(next), t),
            Interpolation::CubicSpline => {
                let tangents = stored(3 * key + 2) * (1.0 - t) - stored(3 * next) * t;
                value(key).lerp(value(next), t * t * (3.0 - 2.0 * t))
                    + tangents * (span * t * (1.0 - t))
            }
        }
    }
}

/// A node's transform as translation, rotation and scale.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Trs {
    pub translation: DVec3,
    /// A quaternion of any length.
    pub rotation: DVec4,
    pub scale: DVec3,
}

impl Trs {
    /// A part that is left out changes nothing.
    pub fn new(
        translation: Option<[f64; 3]>,
        rotation: Option<[f64; 4]>,
        scale: Option<[f64; 3]>,
    ) -> Self {
        Self {
            translation: translation.map_or(DVec3::ZERO, DVec3::from),
            rotation: rotation.map_or(DVec4::W, DVec4::from),
            scale: scale.map_or(DVec3::ONE, DVec3::from),
        }
    }

    pub fn matrix(&self) -> DAffine3 {
        DAffine3::from_scale_rotation_translation(self.scale, unit(self.rotation), self.translation)
    }
}

fn unit(quaternion: DVec4) -> DQuat {
    DQuat::from_vec4(quaternion.normalize_or(DVec4::W))
}

/// The tracks of one node.
#[derive(Debug, Clone, Default)]
pub(crate) struct Tracks {
    pub translation: Option<Track>,
    pub rotation: Option<Track>,
    pub scale: Option<Track>,
}

/// An animated node.
#[derive(Debug)]
pub(crate) struct AnimatedNode {
    /// The nearest animated ancestor, which comes earlier in the list.
    pub parent: Option<u32>,
    /// The fixed transforms between this node and that ancestor, or the file's space.
    pub offset: DAffine3,
    pub rest: Trs,
    pub tracks: Tracks,
}

impl AnimatedNode {
    fn at(&self, time: f64) -> Trs {
        let vector = |track: &Track| track.at(time, DVec4::lerp).truncate();
        let rotation = |track: &Track| track.at(time, |a, b, t| unit(a).slerp(unit(b), t).into());
        Trs {
            translation: self.tracks.translation.as_ref().map_or(self.rest.translation, vector),
            rotation: self.tracks.rotation.as_ref().map_or(self.rest.rotation, rotation),
            scale: self.tracks.scale.as_ref().map_or(self.rest.scale, vector),
        }
    }
}

/// The animated nodes that carry something.
#[derive(Debug, Default)]
pub(crate) struct NodeAnimation {
    pub nodes: Vec<AnimatedNode>,
    /// The length of the loop.
    pub seconds: f64,
}

impl NodeAnimation {
    /// Each node's transform to the file's space, without animation.
    pub fn at_rest(&self) -> Vec<DAffine3> {
        self.compose(DAffine3::IDENTITY, |node| node.rest)
    }

    fn compose(&self, root: DAffine3, local: impl Fn(&AnimatedNode) -> Trs) -> Vec<DAffine3> {
        let mut transforms = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let parent = node.parent.map_or(root, |parent| transforms[parent as usize]);
            transforms.push(parent * node.offset * local(node).matrix());
        }
        transforms
    }
}

/// The clusters of one placement that a node carries.
#[derive(Debug)]
pub(crate) struct Rider {
    pub carrier: u32,
    pub transform: DAffine3,
    pub instances: Range<u32>,
}

/// An animation tied to a scene's instances.
#[derive(Debug)]
pub(crate) struct SceneMotion {
    pub animation: NodeAnimation,
    pub riders: Vec<Rider>,
    pub world_from_file: DAffine3,
}

impl Motion for SceneMotion {
    fn pose(&self, time: f64, place: &mut dyn FnMut(u32, Affine3A)) {
        let time = time.rem_euclid(self.animation.seconds);
        let nodes = self.animation.compose(self.world_from_file, |node| node.at(time));
        for rider in &self.riders {
            let transform = (nodes[rider.carrier as usize] * rider.transform).as_affine3a();
            // Keys can be finite and still overflow together; the object then stays where it was.
            if transform.is_finite() {
                rider.instances.clone().for_each(|instance| place(instance, transform));
            }
        }
    }
}
