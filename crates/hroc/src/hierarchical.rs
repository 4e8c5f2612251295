use cull::{
    Culler, Device, Engine, Feedback, Frame, Phase, Result, Stats, World,
    method_parts::{FrameRunner, History, Inspection, Levels, Packer, Recording, Selection},
};

use crate::{
    Filter, Options, coarse_depth::CoarseDepth, extraction::Extraction, filter::OccluderFilter,
    near_first::NearFirst, object_test::ObjectTest, pixel_counts::PixelCounts, ray_test::RayTest,
};

/// Hierarchical Raster Occlusion Culling, for one view.
pub struct Hroc {
    runner: FrameRunner,
    stages: Stages,
}

struct Stages {
    history: History,
    packer: Packer,
    coarse_depth: Option<CoarseDepth>,
    extraction: Extraction,
    near_first: Option<NearFirst>,
    objects: ObjectTest,
    test: RayTest,
    filter: OccluderFilter,
    lod: Option<(Levels, PixelCounts)>,
}

impl Hroc {
    /// Creates the compute pipelines. Buffers, and pipelines that depend on the depth format, come
    /// with the first frame.
    pub fn new(device: &Device, options: Options) -> Result<Self> {
        let options = if options.lod.is_some() { options.filter(Filter::Items) } else { options };
        let lod = match options.lod {
            Some(rule) => Some((Levels::new(device, rule)?, PixelCounts::new(device)?)),
            None => None,
        };
        let stages = Stages {
            history: History::new(device, options.filter != Filter::Bounds, options.seeding())?,
            packer: Packer::new(device, options.packing(), 2 + usize::from(options.near_first))?,
            coarse_depth: options
                .coarse_depth_on(device)
                .then(|| CoarseDepth::new(device))
                .transpose()?,
            extraction: Extraction::new(device, &options)?,
            near_first: options.near_first.then(|| NearFirst::new(device)).transpose()?,
            objects: ObjectTest::new(device, options.refinements())?,
            test: RayTest::new(device, &options)?,
            filter: OccluderFilter::new(device, options.filter)?,
            lod,
        };
        Ok(Self { runner: FrameRunner::new(device, "hroc")?, stages })
    }
}

impl Stages {
    fn record(&mut self, pass: &mut Recording<'_>) -> Result<()> {
        let mut packer = self.packer.begin(pass)?;
        let (levels, counts) = self.lod.as_mut().map(|(levels, counts)| (levels, counts)).unzip();
        packer.levels = levels.map(|levels| levels.begin(pass)).transpose()?;
        let extraction = self.extraction.begin(pass)?;
        let near_first = self.near_first.as_mut().map(|near| near.begin(pass)).transpose()?;
        let objects = self.objects.begin(pass)?;
        let test = self.test.begin(pass)?;
        let filter = self.filter.begin(pass)?;

        // 1. Draw what showed last frame and is still in the frustum.
        let sets = self.history.choose_occluders(pass)?;
        pass.flags = filter.flags(sets);
        let occluders = pass.stage("pack occluders", |pass| {
            packer.pack(pass, Selection::occluders(&sets.occluders))
        })?;
        pass.stage("draw occluders", |pass| pass.draw(occluders, Phase::Occluders))?;

        // 2. Mark their ancestors; the frontier below those is the groups.
        let coarse = self.coarse_depth.as_mut();
        let coarse =
            coarse.map(|it| pass.stage("build pyramid", |pass| it.record(pass))).transpose()?;
        let groups = pass.stage("extract groups", |pass| extraction.record(pass, sets, coarse))?;

        // Steps 3 and 4 for the nearest groups alone, which then hide the others.
        if let Some(near_first) = near_first {
            near_first.record(pass, &groups.near, objects, &mut packer, sets)?;
        }

        // 3. Rasterize the groups' boxes; fragments that pass cast rays through them.
        pass.stage("test groups", |pass| test.record(pass, groups, objects, sets))?;

        // 4. Draw the objects that were hit.
        let hits = Selection::all(&sets.hits).without(&sets.occluders);
        let occludees = pass.stage("pack occludees", |pass| packer.pack(pass, hits))?;
        pass.stage("draw occludees", |pass| pass.draw(occludees, Phase::Occludees))?;

        // 5. Find which of the drawn objects really show.
        pass.stage("filter occluders", |pass| match counts.zip(packer.levels) {
            Some((counts, levels)) => counts.record(pass, &filter, sets, levels),
            None => filter.record(pass, objects, sets),
        })
    }
}

impl Culler for Hroc {
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()> {
        // SAFETY: the caller's promises are the runner's.
        unsafe { self.runner.run(world, frame, engine, |pass| self.stages.record(pass)) }
    }

    fn reset(&mut self) {
        self.runner.reset();
    }

    fn feedback(&self) -> Feedback {
        self.stages.filter.feedback()
    }

    fn stats(&self, slot: usize) -> Stats {
        self.runner.stats(slot)
    }

    fn inspect(&mut self, on: bool) {
        self.stages.test.count_work = on;
    }

    fn inspection(&self) -> Inspection<'_> {
        let groups = self.stages.extraction.last();
        Inspection {
            groups: groups.map(|it| &it.inner),
            objects: groups.map(|it| &it.single),
            near_objects: groups.map(|it| &it.near),
            ray_steps: self.stages.test.work(),
        }
    }
}
