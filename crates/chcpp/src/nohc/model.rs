//! The analytical models of section 3, and the reasonability test of Figure 5.

use super::Calibration;
use crate::walk::{Screen, Was};

/// R_cov = 3/2 A / A_bb for a sphere in a cube. A culler does not know its objects' true areas.
const COVERAGE_RATIO: f32 = std::f32::consts::FRAC_PI_4;
/// The paper's allowance for overdraw.
const FRAGMENTS_PER_PIXEL: f32 = 2.0;

/// What lies below a node.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Content {
    pub(super) leaves: f32,
    pub(super) triangles: f32,
    /// The summed surface areas of the leaves' boxes.
    pub(super) area: f32,
}

/// What the models say of a node in this frame.
#[derive(Debug, Clone, Copy)]
pub(super) struct Estimate {
    pub(super) was: Was,
    leaves: f32,
    /// c: the share of the screen that its objects cover.
    coverage: f32,
    /// p_occl.
    occlusion: f32,
    /// t_r.
    render_time: f32,
    /// t_o, which is also the cost C.
    query_time: f32,
}

/// The models, at one point of a front-to-back traversal.
pub(super) struct Model {
    times: Calibration,
    screen: Screen,
    /// log2(N_h + 1).
    levels: f32,
    /// c_scr: the share of the screen that is covered so far.
    covered: f32,
}

impl Model {
    pub(super) fn new(times: Calibration, screen: Screen, nodes: u32) -> Self {
        Self { times, screen, levels: (nodes.max(1) as f32 + 1.0).log2(), covered: 0.0 }
    }

    /// Takes note of an object that is drawn.
    pub(super) fn cover(&mut self, object: &Estimate) {
        self.covered += (1.0 - self.covered) * object.coverage.min(1.0);
    }

    /// c_bb, which cannot be more than the screen.
    fn box_coverage(&self, box_area: f32, distance: f32) -> f32 {
        let Screen { parallel_area, perspective_area, .. } = self.screen;
        (box_area / 6.0 / (parallel_area + perspective_area * distance * distance)).min(1.0)
    }

    /// p_occl, from p_cov.
    fn occlusion_probability(&self, box_coverage: f32, was: Was) -> f32 {
        let covered = (self.covered.sqrt() - box_coverage.sqrt()).max(0.0).powi(2);
        match was {
            Was::Visible => 0.5 * covered * covered,
            Was::Unvisited => covered,
            Was::Occluded => 1.0,
        }
    }

    pub(super) fn estimate(
        &self,
        content: Content,
        box_area: f32,
        distance: f32,
        was: Was,
    ) -> Estimate {
        let (times, pixels) = (&self.times, self.screen.pixels);
        let box_coverage = self.box_coverage(box_area, distance);
        let coverage =
            COVERAGE_RATIO * content.area / box_area.max(f32::MIN_POSITIVE) * box_coverage;
        Estimate {
            was,
            leaves: content.leaves,
            coverage,
            occlusion: self.occlusion_probability(box_coverage, was),
            render_time: (content.leaves * times.draw_setup)
                .max(content.triangles * times.triangle)
                .max(FRAGMENTS_PER_PIXEL * pixels * coverage * times.fragment),
            query_time: times.query_setup.max(pixels * box_coverage * times.query_fragment),
        }
    }

    /// B.
    fn benefit(&self, node: &Estimate) -> f32 {
        node.occlusion * (node.render_time - node.query_time) / self.levels
    }

    /// Figure 5, with section 4.1's rule for a node that was outside the frustum. `children` are
    /// those in the frustum, and `None` for a leaf.
    pub(super) fn is_reasonable(
        &self,
        node: &Estimate,
        children: Option<&[Estimate]>,
        frames_since_query: u16,
    ) -> bool {
        let children_cost = children.map(|all| all.iter().map(|it| it.query_time).sum::<f32>());
        if node.is_cheap() || children_cost.is_some_and(|cost| cost < node.query_time) {
            return false;
        }
        let pays = match node.was {
            Was::Occluded => return true,
            Was::Visible => node.query_time <= f32::from(frames_since_query) * self.benefit(node),
            Was::Unvisited => node.query_time < node.occlusion * node.render_time,
        };
        pays && children.is_none_or(|children| {
            children.iter().any(Estimate::is_cheap)
                || (self.benefit(node) > children.iter().map(|it| self.benefit(it)).sum()
                    && self.times.query_overhead * node.leaves > node.query_time)
        })
    }
}

impl Estimate {
    /// Whether drawing the node is quicker than testing it.
    pub(super) fn is_cheap(&self) -> bool {
        self.render_time < self.query_time
    }
}
