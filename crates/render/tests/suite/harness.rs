//! Runs a set of methods on scene after scene, and compares each frame with `none`.

use ash::vk;
use chcpp::{Calibration, Nohc};
use cull::Culler;
use rand::{SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg64;
use render::{CullerId, Method, Renderer, Settings, Shot, Value, Verdict};
use scene::Scene;
use vk_core::{Messages, Pipeline, Queue, testing};

pub const SIZE: [u32; 2] = [96, 64];

/// Every exact method, `hroc` with a GPU's defaults, and its two other filters.
pub fn methods() -> Vec<Method> {
    narrowed(|| {
        let others = [
            "hroc:coarse-depth=off,split-pixels=64",
            "hroc:filter=items,split=off",
            "hroc:filter=early-z,pack=off,readback=on",
        ];
        Method::all_exact().chain(others.map(|text| text.parse().unwrap())).collect()
    })
}

/// Every exact method in seeded combinations of its declared options, among which each option takes
/// each of its values. A method gets at least as many combinations as it has options.
pub fn option_sets() -> Vec<Method> {
    narrowed(|| Method::all_exact().flat_map(|method| combinations(&method)).collect())
}

/// The same for the methods that are lossy, or that an option makes so.
pub fn lossy_option_sets() -> Vec<Method> {
    let lossy = |method: Method| {
        let options = method.info().options.iter();
        let mut changed =
            options.flat_map(|it| it.samples().into_iter().map(|value| (it.key, value)));
        changed.find_map(|(key, value)| method.with(key, value).ok().filter(Method::is_lossy))
    };
    // Methods that share a declaration give the same combinations.
    let mut methods: Vec<_> = render::methods().map(Method::new).filter_map(lossy).collect();
    methods.dedup_by_key(|it| it.options().map(|(option, _)| option.key).collect::<Vec<_>>());
    methods.iter().flat_map(combinations).collect()
}

/// Those that are as exact or as lossy as `method`.
fn combinations(method: &Method) -> Vec<Method> {
    let random = &mut Pcg64::seed_from_u64(17);
    let options = &method.info().options;
    let count = options.iter().map(|it| it.samples().len()).fold(options.len(), usize::max);
    let mut methods = vec![method.clone(); count];
    for option in options {
        let is_alike = |&value: &Value| {
            method.with(option.key, value).unwrap().is_lossy() == method.is_lossy()
        };
        let mut values: Vec<_> =
            option.samples().into_iter().filter(is_alike).cycle().take(count).collect();
        values.shuffle(random);
        for (method, value) in methods.iter_mut().zip(values) {
            *method = method.with(option.key, value).unwrap();
        }
    }
    methods
}

fn narrowed(default: impl FnOnce() -> Vec<Method>) -> Vec<Method> {
    match std::env::var("HROC_TEST_METHODS") {
        Ok(names) => names.split_whitespace().map(|name| name.parse().unwrap()).collect(),
        Err(_) => default(),
    }
}

fn tests_occlusion(method: &Method) -> bool {
    !["none", "frustum"].contains(&method.info().name)
}

/// Cullers that go from one scene to the next with their history, which must do no harm.
pub struct Harness<'a> {
    queue: &'a Queue,
    methods: Vec<Method>,
    cullers: Vec<Option<Box<dyn Culler>>>,
    /// Spares each scene's renderer from compiling its pipelines again.
    pipelines: Vec<Pipeline>,
    pub settings: Settings,
}

/// A [`Harness`] on one scene.
pub struct Trial<'a> {
    pub renderer: Renderer<'a>,
    pub cullers: Vec<(Method, CullerId)>,
    label: String,
}

pub fn with_methods(test: impl FnOnce(&mut Harness<'_>)) {
    testing::validated(|queue| test(&mut Harness::new(queue, methods())));
}

impl<'a> Harness<'a> {
    pub fn new(queue: &'a Queue, methods: Vec<Method>) -> Self {
        Self {
            queue,
            cullers: methods.iter().map(|_| None).collect(),
            methods,
            pipelines: Vec::new(),
            settings: Settings::new(SIZE),
        }
    }

    pub fn device_name(&self) -> String {
        self.queue.device().name()
    }

    pub fn has_depth_format(&self, format: vk::Format) -> bool {
        let needed = vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT
            | vk::FormatFeatureFlags::SAMPLED_IMAGE;
        self.queue.device().format_features(format).contains(needed)
    }

    pub fn on<T>(
        &mut self,
        label: &str,
        scene: &Scene,
        test: impl FnOnce(&mut Trial<'_>) -> T,
    ) -> T {
        let mut renderer = Renderer::new(self.queue, scene, &self.settings).unwrap();
        let add = |(method, kept): (&Method, &mut Option<Box<dyn Culler>>)| {
            let id = match kept.take().filter(|_| !method.needs_visible_set()) {
                Some(culler) => renderer.add_culler(culler),
                None => renderer.add(method).unwrap(),
            };
            (method.clone(), id)
        };
        let cullers = self.methods.iter().zip(&mut self.cullers).map(add).collect();
        let mut trial = Trial { renderer, cullers, label: label.into() };
        let result = test(&mut trial);
        self.pipelines = testing::live_pipelines(self.queue.device());
        self.cullers =
            trial.cullers.iter().map(|&(_, id)| trial.renderer.remove(id).unwrap()).collect();
        result
    }
}

impl Trial<'_> {
    /// Asserts that every method is exact on the shots, and returns how many objects each shows.
    #[track_caller]
    pub fn assert_exact(&mut self, shots: &[Shot]) -> Vec<u64> {
        let cullers: Vec<_> = self
            .cullers
            .iter()
            .map(|(method, id)| (*id, render::Standard::of(method, 0.0)))
            .collect();
        let verdicts =
            render::verify(&mut self.renderer, shots, &cullers, &Messages::default(), &mut || {})
                .unwrap();
        let describe = |((method, _), verdict): (&(Method, CullerId), &Verdict)| {
            let Verdict { wrong_pixels, unstable_pixels, .. } = verdict;
            (!verdict.passed())
                .then(|| format!("{method}: wrong {wrong_pixels:?}, unstable {unstable_pixels}"))
        };
        let failures: Vec<_> = self.cullers.iter().zip(&verdicts).filter_map(describe).collect();
        assert!(failures.is_empty(), "{}:\n{}", self.label, failures.join("\n"));
        verdicts[0].measured.frames.iter().map(|frame| frame.visible_objects).collect()
    }

    /// Asserts that, with a still camera, every occlusion method comes to draw no more than `most`,
    /// and then keeps to that.
    #[track_caller]
    pub fn assert_culls_to(&mut self, shot: &Shot, most: u64) {
        self.assert_each_culls_to(shot, |_| most);
    }

    #[track_caller]
    pub fn assert_each_culls_to(&mut self, shot: &Shot, most: impl Fn(&Method) -> u64) {
        // Query methods take visible objects on trust for some frames.
        const PATIENCE: usize = 40;
        self.assert_exact(&[*shot]);
        for (method, id) in self.cullers.iter().filter(|(method, _)| must_cull(method)) {
            let most = most(method);
            // With its own times, NOHC rightly draws small hidden objects that cost less than a query.
            let eager = (method.info().name == "nohc").then(|| {
                let culler = Nohc::with_calibration(self.renderer.queue().device(), CHEAP_QUERIES);
                self.renderer.add_culler(Box::new(culler.unwrap()))
            });
            let mut draw =
                || self.renderer.draw(eager.unwrap_or(*id), shot).unwrap().stats.drawn_objects;
            (0..PATIENCE).find(|_| draw() <= most);
            // A query method's frames repeat with a period of up to ten.
            let frames = if method.info().depends_on_timing { 10 } else { 3 };
            let drawn: Vec<_> = (0..frames).map(|_| draw()).collect();
            assert!(
                drawn.iter().all(|&count| count <= most),
                "{}: {method} draws {drawn:?}, not at most {most}",
                self.label
            );
            if let Some(eager) = eager {
                self.renderer.remove(eager).unwrap();
            }
        }
    }
}

/// Times with which every query pays.
pub const CHEAP_QUERIES: Calibration = Calibration {
    draw_setup: 1e6,
    triangle: 1e6,
    fragment: 1e3,
    query_setup: 1.0,
    query_fragment: 1e-3,
    query_latency: 1.0,
    query_overhead: 1.0,
};

fn must_cull(method: &Method) -> bool {
    // Depth tests cannot clear an occluder that happens to be drawn before what hides it.
    tests_occlusion(method) && method.value("filter") != Some(Value::Word("early-z"))
}
