//! Table 2 and Figure 1 of Frahling and Krokowski, "Online Occlusion Culling", for any scene.

use std::{
    collections::{BTreeSet, HashMap},
    path::PathBuf,
};

use delay_stream::{Buffer, Counts, Error, Object, Outcome, Strategy, Stream};
use scene::{Alpha, CameraPath, Change, Instance, Player, Scene};
use serde_json::{Value, json};

use crate::{
    args::{SceneArgs, ViewArgs},
    failure::{Failure, Result},
    output,
    progress::Progress,
    report::{self, LineChart, Page, Section, Series},
    results,
    table::{Table, count},
};

/// The paper's two cost models.
const SAVINGS: [Saving; 2] = [
    Saving {
        title: "Polygons saved",
        meaning: "Of the polygons after the standard tests, those never drawn: the uniform model.",
        of: |outcome| outcome.polygons_saved,
    },
    Saving {
        title: "Hidden pixels saved",
        meaning: "Of the pixels drawn and then covered, those never drawn: the size model.",
        of: |outcome| outcome.hidden_pixels_saved,
    },
];

#[derive(clap::Args)]
pub struct Args {
    /// A sample's name, a scene TOML or a model file
    scene: PathBuf,
    /// The buffer sizes, in polygons
    #[arg(long, value_name = "K,...", default_value = "40,200,1000", value_delimiter = ',')]
    #[arg(value_parser = parse_buffer, allow_negative_numbers = true)]
    buffer: Vec<usize>,
    /// Seeds the random choices of the strategy `mark`
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: u64,
    /// Write one self-contained page that plots savings against buffer size
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    view: ViewArgs,
    #[command(flatten)]
    loading: SceneArgs,
}

struct Saving {
    title: &'static str,
    meaning: &'static str,
    of: fn(&Outcome) -> f64,
}

/// Every strategy at some buffer sizes.
struct Sweep {
    sizes: BTreeSet<usize>,
    outcomes: Vec<(Strategy, Vec<Outcome>)>,
}

pub fn run(args: &Args, json: bool) -> Result<()> {
    let size @ [width, height] = args.view.size;
    if u64::from(width) * u64::from(height) > Stream::MAX_PIXELS {
        return Err(Failure::input(Error::BadSize(width, height)));
    }
    let report = args.report.as_deref().map(report::file).transpose()?;
    let stage = args.loading.open(&args.scene)?;
    let (path_name, path) = stage.path(args.view.path.as_deref())?;
    let scene = stage.scene();
    let left_out = scene.instances().iter().filter(|it| !is_opaque(scene, it)).count();
    let caveat = (left_out > 0).then(|| {
        let objects = count(left_out as f64);
        format!("objects left out for their blended or masked materials: {objects}")
    });
    caveat.iter().for_each(|caveat| output::note(&format!("note: {caveat}")));

    let stream = first_view(scene, &path, size)?;
    let sweep = Sweep::new(&stream, args.buffer.iter().copied().collect(), args.seed)?;
    let view = format!("{}, first view of path {path_name} at {width}x{height}", stage.name());
    let [polygons, pixels] = SAVINGS.each_ref().map(|saving| sweep.table(saving));
    let sections = [counts_table(&view, stream.counts()), polygons, pixels];
    if json {
        let counts = stream.counts();
        output::print_json(&json!({
            "schema": results::SCHEMA, "scene": stage.name(), "path": path_name, "size": size,
            "seed": args.seed, "objects_left_out": left_out,
            "polygons_in_frustum": counts.polygons_in_frustum,
            "polygons_after_tests": counts.polygons_after_tests,
            "visible_polygons": counts.visible_polygons,
            "depth_complexity": counts.depth_complexity(), "runs": sweep.json(),
        }))?;
    } else {
        output::print(sections.each_ref().map(Section::to_string).join("\n").trim_start())?;
    }
    let Some(file) = report else { return Ok(()) };
    let method = "A simulation on the CPU. It counts polygons and pixels, and measures no time.";
    let mut page = Page::new("Delay streams", None, &[("View", view), ("Method", method.into())]);
    caveat.iter().for_each(|caveat| page.warning(&format!("Note: {caveat}.")));
    let curves = Sweep::new(&stream, plotted_sizes(stream.counts(), &args.buffer), args.seed)?;
    SAVINGS.iter().for_each(|saving| curves.plot(saving, &mut page));
    sections.iter().for_each(|section| page.table(section));
    page.save(&file)
}

fn parse_buffer(text: &str) -> Result<usize, String> {
    let size = text.trim().parse::<u32>().ok().filter(|&size| size > 0);
    size.map(|size| size as usize).ok_or(format!("expected 1 to {} polygons", u32::MAX))
}

/// The simulation lets every triangle hide what is behind it.
fn is_opaque(scene: &Scene, instance: &Instance) -> bool {
    let mesh = &scene.meshes()[instance.mesh as usize];
    scene.materials()[mesh.material as usize].alpha == Alpha::Opaque
}

fn first_view<'a>(scene: &'a Scene, path: &CameraPath, size: [u32; 2]) -> Result<Stream<'a>> {
    let mut changes = HashMap::new();
    Player::new(scene)
        .play(path.animation(), path.start(), &mut |id, it| _ = changes.insert(id, it));
    let opaque = (0..)
        .zip(scene.instances())
        .filter(|(id, it)| is_opaque(scene, it) && changes.get(id) != Some(&Change::Remove));
    let objects = opaque.map(|(id, instance)| {
        let mesh = &scene.meshes()[instance.mesh as usize];
        let transform = match changes.get(&id) {
            Some(&Change::Place(moved)) => moved,
            _ => instance.transform,
        };
        let vertices = &scene.vertices()[mesh.first_vertex as usize..];
        let indices = &scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
        Object::new(mesh.bounds.transformed(&transform), transform, vertices, indices)
            .double_sided(scene.materials()[mesh.material as usize].double_sided)
    });
    let aspect = f64::from(size[0]) / f64::from(size[1]);
    let view = path.at(path.start()).clip_from_world(scene, aspect);
    let progress = Progress::new("rasterizing", 0);
    Stream::with_progress(view, size, objects, |done, total| progress.set(done, total))
        .map_err(Failure::input)
}

/// The sizes asked for, and 1, 2, 5, 10 and so on until a buffer holds the whole stream.
fn plotted_sizes(counts: Counts, asked: &[usize]) -> BTreeSet<usize> {
    let mut sizes: BTreeSet<_> = asked.iter().copied().collect();
    for size in (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power))) {
        sizes.insert(size);
        if size as u64 >= counts.polygons_after_tests {
            break;
        }
    }
    sizes
}

fn counts_table(view: &str, counts: Counts) -> Section {
    let mut table = Table::new(["without a buffer", ""]);
    table.row(["polygons in the frustum", &count(counts.polygons_in_frustum as f64)]);
    table.row(["polygons after the standard tests", &count(counts.polygons_after_tests as f64)]);
    table.row(["visible polygons", &count(counts.visible_polygons as f64)]);
    table.row(["depth complexity", &format!("{:.2}", counts.depth_complexity())]);
    Section::new(view, "", table)
}

impl Sweep {
    fn new(stream: &Stream<'_>, sizes: BTreeSet<usize>, seed: u64) -> Result<Self> {
        let progress = Progress::new("simulating", Strategy::ALL.len() * sizes.len());
        let mut outcomes = Vec::new();
        for &strategy in Strategy::ALL {
            let simulate = |&size: &usize| {
                progress.step();
                Ok(stream.simulate(Buffer::new(strategy, size).map_err(Failure::input)?.seed(seed)))
            };
            outcomes.push((strategy, sizes.iter().map(simulate).collect::<Result<_>>()?));
        }
        Ok(Self { sizes, outcomes })
    }

    fn json(&self) -> Vec<Value> {
        let mut runs = Vec::new();
        for (strategy, outcomes) in &self.outcomes {
            runs.extend(self.sizes.iter().zip(outcomes).map(|(size, outcome)| {
                json!({
                    "strategy": strategy.to_string(), "buffer": size,
                    "polygons_saved": outcome.polygons_saved,
                    "hidden_pixels_saved": outcome.hidden_pixels_saved,
                })
            }));
        }
        runs
    }

    fn table(&self, saving: &Saving) -> Section {
        let sizes = self.sizes.iter().map(|size| format!("k = {size}"));
        let mut table = Table::new(["strategy".into()].into_iter().chain(sizes));
        for (strategy, outcomes) in &self.outcomes {
            let cells = outcomes.iter().map(|it| format!("{:.1}%", 100.0 * (saving.of)(it)));
            table.row([strategy.to_string()].into_iter().chain(cells));
        }
        Section::new(saving.title, saving.meaning, table)
    }

    fn plot(&self, saving: &Saving, page: &mut Page) {
        let point = |(&size, outcome): (&usize, _)| [size as f64, 100.0 * (saving.of)(outcome)];
        let series = self.outcomes.iter().map(|(strategy, outcomes)| Series {
            name: strategy.to_string(),
            points: self.sizes.iter().zip(outcomes).map(point).collect(),
        });
        let series: Vec<_> = series.collect();
        let chart = LineChart::log_x(&series, ["buffer size k", "per cent"]).draw();
        page.chart(saving.title, saving.meaning, &chart);
    }
}
