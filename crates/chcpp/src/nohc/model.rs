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
                    // No query can surround one draw of a list, so a leaf costs a query of its own.
                    && self.times.query_setup * node.leaves > node.query_time)
        })
    }
}

impl Estimate {
    /// Whether drawing the node is quicker than testing it.
    pub(super) fn is_cheap(&self) -> bool {
        self.render_time < self.query_time
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TIMES: Calibration = Calibration {
        draw_setup: 1000.0,
        triangle: 10.0,
        fragment: 2.0,
        query_setup: 5000.0,
        query_fragment: 0.5,
        query_latency: 21_000.0,
        query_overhead: 3000.0,
    };

    /// 2000 by 1000 pixels with a field of view of 90 degrees, and a tree of 4 levels.
    fn model(covered: f32) -> Model {
        let screen = Screen { pixels: 2e6, parallel_area: 0.0, perspective_area: 8.0 };
        Model { covered, ..Model::new(TIMES, screen, 15) }
    }

    fn assert_near(value: f32, expected: f32) {
        assert!((value - expected).abs() <= 1e-5 * expected, "{value} is not {expected}");
    }

    fn node(was: Was, occlusion: f32, render_time: f32, query_time: f32) -> Estimate {
        Estimate { was, leaves: 4.0, coverage: 0.0, occlusion, render_time, query_time }
    }

    #[test]
    fn coverage_and_probabilities_are_those_of_section_3_1() {
        // A face of 2 by 2, where the screen spans 20 by 10.
        assert_near(model(0.0).box_coverage(24.0, 5.0), 0.02);
        assert_eq!(model(0.0).box_coverage(24.0, 0.0), 1.0);
        // p_cov = (0.9 - 0.2)².
        let probability = |was| model(0.81).occlusion_probability(0.04, was);
        assert_near(probability(Was::Unvisited), 0.49);
        assert_near(probability(Was::Visible), 0.120_05);
        assert_eq!(probability(Was::Occluded), 1.0);
        assert_eq!(model(0.03).occlusion_probability(0.04, Was::Unvisited), 0.0);

        let mut model = model(0.6);
        model.cover(&Estimate { coverage: 0.25, ..node(Was::Visible, 0.0, 0.0, 0.0) });
        assert_near(model.covered, 0.7);
    }

    #[test]
    fn the_slowest_stage_gives_the_time() {
        let estimate = |leaves, triangles, distance| {
            let content = Content { leaves, triangles, area: 24.0 };
            model(0.0).estimate(content, 24.0, distance, Was::Visible)
        };
        // The box has 40,000 pixels and the object 31,416, which are shaded twice.
        assert_near(estimate(1.0, 12.0, 5.0).render_time, 125_663.7);
        assert_near(estimate(1.0, 12.0, 5.0).query_time, 20_000.0);
        assert_near(estimate(1.0, 700.0, 500.0).render_time, 7000.0);
        assert_near(estimate(9.0, 700.0, 500.0).render_time, 9000.0);
        assert_near(estimate(9.0, 700.0, 500.0).query_time, 5000.0);
        // 21,000 over the lesser of 5000 and 3000 + 1000, rounded up, and one more.
        assert_eq!(TIMES.parallel_queries(), 7);
    }

    #[test]
    fn a_leaf_is_queried_once_the_benefit_has_paid_the_cost() {
        let is_queried = |leaf, frames| model(0.0).is_reasonable(&leaf, None, frames);
        // B = 0.25 (21,000 - 5000) / 4 = 1000.
        let visible = node(Was::Visible, 0.25, 21_000.0, 5000.0);
        assert!(!is_queried(visible, 4) && is_queried(visible, 5));
        // t_e = 5000 + 0.75 t_r, which is below t_r from 20,000 on.
        assert!(is_queried(node(Was::Unvisited, 0.25, 20_100.0, 5000.0), 0));
        assert!(!is_queried(node(Was::Unvisited, 0.25, 19_900.0, 5000.0), 0));
        assert!(is_queried(node(Was::Occluded, 1.0, 5001.0, 5000.0), 0));
        assert!(!is_queried(node(Was::Occluded, 1.0, 4999.0, 5000.0), 0));
    }

    #[test]
    fn an_inner_node_is_weighed_against_its_children() {
        let is_queried = |parent, child| model(0.0).is_reasonable(&parent, Some(&[child; 2]), 99);
        let visible = |occlusion, render, query| node(Was::Visible, occlusion, render, query);
        let parent = visible(0.25, 40_000.0, 8000.0);
        // The parent's benefit is 2000, against twice 937.5 and twice 1125.
        assert!(is_queried(parent, visible(0.25, 20_000.0, 5000.0)));
        assert!(!is_queried(parent, visible(0.3, 20_000.0, 5000.0)));
        // The children are cheaper to query, even if the parent was occluded.
        assert!(!is_queried(Estimate { was: Was::Occluded, ..parent }, visible(0.1, 9e3, 3999.0)));
        // Two leaves cost 10,000 to query and four 20,000, unless they never are queried.
        let (four, child) = (visible(0.25, 50_000.0, 11_000.0), visible(0.25, 20_000.0, 6000.0));
        let two = Estimate { leaves: 2.0, ..four };
        assert!(is_queried(four, child) && !is_queried(two, child));
        assert!(is_queried(two, visible(0.25, 4000.0, 6000.0)));
    }
}
