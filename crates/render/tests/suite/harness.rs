//! Runs a set of methods on scene after scene, and compares each frame with `none`.

use ash::vk;
use cull::Culler;
use render::{CullerId, Method, Renderer, Settings, Shot, Verdict};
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

/// `hroc` and `hroc-paper` with every combination of their four main options.
pub fn option_sets() -> Vec<Method> {
    narrowed(|| {
        let mut texts = vec!["hroc:".to_owned(), "hroc-paper:".to_owned()];
        for choices in [
            "pack=on pack=off",
            "readback=on readback=off",
            "split=on split=off",
            "filter=items filter=early-z filter=bounds",
        ] {
            texts = texts
                .iter()
                .flat_map(|text| choices.split(' ').map(move |it| format!("{text}{it},")))
                .collect();
        }
        texts.extend(["roc:pack=off".into(), "frustum:pack=off".into()]);
        texts.iter().map(|text| text.parse().unwrap()).collect()
    })
}

fn narrowed(default: impl FnOnce() -> Vec<Method>) -> Vec<Method> {
    match std::env::var("HROC_TEST_METHODS") {
        Ok(names) => names.split_whitespace().map(|name| name.parse().unwrap()).collect(),
        Err(_) => default(),
    }
}

pub fn tests_occlusion(method: &Method) -> bool {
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

    /// Asserts that, with a still camera, every occlusion method comes to draw no more than `most`.
    #[track_caller]
    pub fn assert_culls_to(&mut self, shot: &Shot, most: u64) {
        // Query methods take visible objects on trust for some frames.
        const PATIENCE: usize = 40;
        self.assert_exact(&[*shot]);
        for (method, id) in self.cullers.iter().filter(|(method, _)| must_cull(method)) {
            let mut drawn =
                (0..PATIENCE).map(|_| self.renderer.draw(*id, shot).unwrap().stats.drawn_objects);
            let mut last = 0;
            assert!(
                drawn.any(|count| {
                    last = count;
                    count <= most
                }),
                "{}: {method} draws {last}, not at most {most}",
                self.label
            );
        }
    }
}

fn must_cull(method: &Method) -> bool {
    // NOHC rightly draws a few small hidden objects when a query would cost more.
    let weighs_costs = method.info().name == "nohc";
    // Depth tests cannot clear an occluder that happens to be drawn before what hides it.
    let keeps_occluders = method.value("filter") == "early-z";
    tests_occlusion(method) && !weighs_costs && !keeps_occluders
}
