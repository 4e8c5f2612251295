//! Gathers the animation channels that move what is drawn.

use std::{
    collections::{HashMap, hash_map::Entry},
    sync::Arc,
};

use glam::{DAffine3, DVec4, Vec4};

use super::{
    reader::Reader,
    schema::{Animation, Channel, Keyframes, Whole},
};
use crate::{
    error::{At, Result, fail, quote},
    node_animation::{AnimatedNode, Interpolation, Track, Tracks},
    warnings::Flaw,
};

const UNUSABLE: Flaw = Flaw("skipped animation channels that cannot be used");

/// What a node hangs from.
#[derive(Clone, Copy)]
pub(super) struct Mount {
    /// The node itself or its nearest ancestor that is animated.
    pub carrier: Option<u32>,
    /// From the node's space to the carrier's, or else to the file's.
    pub transform: DAffine3,
}

impl Mount {
    pub const ROOT: Self = Self { carrier: None, transform: DAffine3::IDENTITY };
}

/// What has been read of the animations: tracks by node, and keys by accessor.
#[derive(Default)]
struct Gathered {
    tracks: HashMap<usize, Tracks>,
    times: HashMap<Whole, Arc<[f32]>>,
    values: HashMap<Whole, Arc<[Vec4]>>,
    seconds: f64,
}

impl Reader<'_> {
    /// Fills the draft's animation, and returns the mount of each visit of a node.
    pub(super) fn animate_nodes(&mut self) -> Result<Vec<Mount>> {
        let (nodes, carriers) = (&self.document.nodes, self.carriers());
        let mut gathered = Gathered::default();
        for (index, animation) in self.document.animations.iter().enumerate() {
            for (number, channel) in animation.channels.iter().enumerate() {
                let read = self.read_channel(animation, channel, &carriers, &mut gathered);
                if let Err(fault) = read.at("channel", number).at("animation", index) {
                    self.draft.warnings.count(UNUSABLE, fault.0);
                }
            }
        }
        self.draft.animation.seconds = gathered.seconds;
        let top = Mount { carrier: None, transform: self.hierarchy.top };
        let mut mounts = Vec::with_capacity(self.hierarchy.visits.len());
        for visit in &self.hierarchy.visits {
            let (node, above) = (&nodes[visit.node], visit.parent.map_or(top, |at| mounts[at]));
            mounts.push(
                match gathered.tracks.get(&visit.node).filter(|_| gathered.seconds > 0.0) {
                    Some(tracks) => {
                        self.draft.budget.spend(1, size_of::<AnimatedNode>())?;
                        let (parent, offset, tracks) =
                            (above.carrier, above.transform, tracks.clone());
                        let animated = &mut self.draft.animation.nodes;
                        animated.push(AnimatedNode { parent, offset, rest: node.trs(), tracks });
                        Mount { carrier: Some(animated.len() as u32 - 1), ..Mount::ROOT }
                    }
                    None => Mount { transform: above.transform * node.local(), ..above },
                },
            );
        }
        Ok(mounts)
    }

    /// For each node, whether moving it moves a mesh that is drawn.
    fn carriers(&self) -> Vec<bool> {
        let visits = &self.hierarchy.visits;
        let (mut by_visit, mut by_node) =
            (vec![false; visits.len()], vec![false; self.document.nodes.len()]);
        for (index, visit) in visits.iter().enumerate().rev() {
            let node = &self.document.nodes[visit.node];
            if by_visit[index] || visit.is_drawn() && node.mesh.is_some() && node.skin.is_none() {
                by_node[visit.node] = true;
                visit.parent.inspect(|&parent| by_visit[parent] = true);
            }
        }
        by_node
    }

    /// All animations play together; where two move the same thing, the first one does.
    fn read_channel(
        &mut self,
        animation: &Animation,
        channel: &Channel,
        carriers: &[bool],
        gathered: &mut Gathered,
    ) -> Result<()> {
        let Some(node) = channel.target.node else { return Ok(()) };
        let (slot, width): (fn(&mut Tracks) -> &mut Option<Track>, _) = match &*channel.target.path
        {
            "translation" => (|tracks| &mut tracks.translation, 3),
            "rotation" => (|tracks| &mut tracks.rotation, 4),
            "scale" => (|tracks| &mut tracks.scale, 3),
            _ => return Ok(()),
        };
        let is_taken =
            gathered.tracks.get_mut(&node.0).is_some_and(|tracks| slot(tracks).is_some());
        if !*node.of(carriers, "node")? || is_taken {
            return Ok(());
        }
        let track =
            self.track(channel.sampler.of(&animation.samplers, "sampler")?, width, gathered)?;
        gathered.seconds = gathered.seconds.max(track.times[track.times.len() - 1].into());
        *slot(gathered.tracks.entry(node.0).or_default()) = Some(track);
        Ok(())
    }

    fn track(&mut self, json: &Keyframes, width: usize, gathered: &mut Gathered) -> Result<Track> {
        let (interpolation, values_per_key) = match json.interpolation.as_deref() {
            Some("STEP") => (Interpolation::Step, 1),
            Some("LINEAR") | None => (Interpolation::Linear, 1),
            Some("CUBICSPLINE") => (Interpolation::CubicSpline, 3),
            Some(other) => fail!("{} is not an interpolation", quote(other)),
        };
        let keys = self.accessor(json.input)?.holding(1, 1)?.count;
        self.accessor(json.output)?.holding(keys.saturating_mul(values_per_key), width)?;
        if let Entry::Vacant(entry) = gathered.times.entry(json.input) {
            let times = self.keys(json.input, |key| key.x as f32)?;
            if !times.is_sorted() {
                fail!("accessor {}: its times go backwards", json.input.0);
            }
            entry.insert(times);
        }
        if let Entry::Vacant(entry) = gathered.values.entry(json.output) {
            entry.insert(self.keys(json.output, |key| key.as_vec4())?);
        }
        let (times, values) = (&gathered.times[&json.input], &gathered.values[&json.output]);
        Ok(Track { interpolation, times: times.clone(), values: values.clone() })
    }

    fn keys<T>(&mut self, index: Whole, convert: fn(DVec4) -> T) -> Result<Arc<[T]>> {
        let accessor = self.accessor(index)?;
        self.draft.budget.spend(accessor.count, 2 * size_of::<T>())?;
        (0..accessor.count).map(|key| Ok(convert(accessor.get(key)?.into()))).collect()
    }
}
