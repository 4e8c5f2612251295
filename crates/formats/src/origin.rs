//! Chooses the origin of a model whose parts may lie too far apart for single precision to serve
//! them all, such as a survey in map coordinates with a marker left at zero.

use glam::DVec3;

use crate::{
    anchor::{anchor, sample},
    warnings::Warnings,
};

/// How many faces are enough to judge a model by.
pub(crate) const FACES: usize = 4001;
const CANDIDATES: usize = 16;
/// Nothing nearer to the origin than this is blamed on the origin.
const FAR: f64 = 1024.0;
/// A face is drawn well up to this [error](FaceBox::error), and badly beyond that.
const WELL: f64 = 1.0 / 1024.0;
const BADLY: f64 = 1.0 / 8.0;
/// Parts get left at zero by accident, but not put on a map by accident, so they count for less.
const WEIGHT_AT_ZERO: f64 = 1.0 / 64.0;

/// The box of one face.
#[derive(Clone, Copy)]
pub(crate) struct FaceBox {
    min: DVec3,
    max: DVec3,
}

impl FaceBox {
    /// `None` if no corner is finite.
    pub fn around(corners: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        let finite = corners.into_iter().filter(|corner| corner.is_finite());
        let points = finite.map(|at| Self { min: at, max: at });
        points.reduce(|a, b| Self { min: a.min.min(b.min), max: a.max.max(b.max) })
    }

    fn size(self) -> f64 {
        (self.max - self.min).max_element()
    }

    /// The step between numbers, as a share of its size, when it is measured from `origin`.
    fn error(self, origin: DVec3) -> f64 {
        let distance = (self.min - origin).abs().max_element();
        let step = distance * f64::from(f32::EPSILON);
        if distance > FAR && self.size() > 0.0 { (step / self.size()).min(1.0) } else { 0.0 }
    }
}

/// A round position amid most of `faces`.
pub(crate) fn middle(faces: &[FaceBox]) -> DVec3 {
    anchor(2 * faces.len(), |corner| [faces[corner / 2].min, faces[corner / 2].max][corner % 2])
}

/// `usual`, unless a place beside one of `faces` serves them much better.
pub(crate) fn choose(usual: DVec3, faces: &[FaceBox], warnings: &mut Warnings) -> DVec3 {
    let weight = |face: &FaceBox| if face.error(DVec3::ZERO) > WELL { 1.0 } else { WEIGHT_AT_ZERO };
    let harm = |origin| faces.iter().map(|face| weight(face) * face.error(origin)).sum::<f64>();
    let harmed: Vec<_> = faces.iter().filter(|face| face.error(usual) > WELL).collect();
    let candidates = sample(harmed.len(), CANDIDATES).map(|index| harmed[index].min.round());
    let best = candidates.map(|at| (at, harm(at))).min_by(|a, b| a.1.total_cmp(&b.1));
    let origin = best.filter(|best| best.1 < 0.9 * harm(usual)).map_or(usual, |best| best.0);
    if let Some(face) = faces.iter().find(|face| face.error(origin) > BADLY) {
        warnings.add(format!(
            "parts lie too far apart for single precision: those near {:.0} are drawn coarsely",
            face.min
        ));
    }
    origin
}
