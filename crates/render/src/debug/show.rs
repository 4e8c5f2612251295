//! The list of views. A new one is a variant here with its [`Recipe`].

use std::fmt;

/// An sRGB colour.
pub(crate) type Color = [u8; 3];

pub(super) const OCCLUDERS: Color = [86, 160, 255];
pub(super) const OCCLUDEES: Color = [255, 128, 32];
pub(super) const SIMPLIFIED: Color = [232, 64, 200];
pub(super) const CULLED: Color = [112, 112, 112];
pub(super) const GROUP_BOXES: Color = [255, 72, 72];
pub(super) const OBJECT_BOXES: Color = [40, 220, 130];
pub(super) const FRUSTUM: Color = [255, 232, 64];
pub(super) const HEAT: [Color; 5] =
    [[48, 64, 176], [32, 184, 168], [240, 224, 48], [232, 56, 32], [255, 255, 255]];

/// What a picture shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Show {
    /// The lit scene.
    #[default]
    Shaded,
    /// A colour for each object.
    Ids,
    /// The distance from the eye.
    Depth,
    /// Occluders and occludees in two colours.
    Phases,
    /// The boxes that the method rasterized.
    Groups,
    /// The steps that rays took at each pixel.
    RayCost,
    /// The surfaces rasterized at each pixel.
    Overdraw,
    /// The scene from above, with what was drawn and culled.
    Overview,
    /// The objects that a lossy method drew simplified.
    Lod,
}

/// How the drawn objects are coloured.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Coloring {
    Materials,
    Ids,
    Depth,
    Phases,
    Levels,
    Grey,
    /// Grey, and their fragments are counted.
    Counted,
}

/// What is drawn over them when the frame is complete.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Layer {
    Boxes,
    RaySteps,
    Counts,
    Culled,
}

pub(super) struct Recipe {
    name: &'static str,
    summary: &'static str,
    legend: &'static [(&'static str, Color)],
    pub(super) coloring: Coloring,
    pub(super) layer: Option<Layer>,
}

const fn heat_legend([a, b, c, d, e]: [&'static str; 5]) -> [(&'static str, Color); 5] {
    [(a, HEAT[0]), (b, HEAT[1]), (c, HEAT[2]), (d, HEAT[3]), (e, HEAT[4])]
}

impl Show {
    /// Every view, the default first.
    pub const ALL: &[Self] = &[
        Self::Shaded,
        Self::Ids,
        Self::Depth,
        Self::Phases,
        Self::Groups,
        Self::RayCost,
        Self::Overdraw,
        Self::Overview,
        Self::Lod,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.recipe().name
    }

    /// What it shows, in a line.
    pub fn summary(self) -> &'static str {
        self.recipe().summary
    }

    /// What its sRGB colours mean.
    pub fn legend(self) -> &'static [(&'static str, [u8; 3])] {
        self.recipe().legend
    }

    pub(super) fn recipe(self) -> Recipe {
        let plain =
            |name, summary, coloring| Recipe { name, summary, legend: &[], coloring, layer: None };
        match self {
            Self::Shaded => plain("shaded", "the lit scene", Coloring::Materials),
            Self::Ids => plain("ids", "a colour for each object", Coloring::Ids),
            Self::Depth => plain("depth", "distance, from white to black", Coloring::Depth),
            Self::Phases => Recipe {
                legend: &[("occluders", OCCLUDERS), ("occludees", OCCLUDEES)],
                ..plain("phases", "why each object was drawn", Coloring::Phases)
            },
            Self::Lod => Recipe {
                legend: &[("full detail", super::GREY), ("simplified", SIMPLIFIED)],
                ..plain("lod", "the objects that were drawn simplified", Coloring::Levels)
            },
            Self::Groups => Recipe {
                legend: &[("groups", GROUP_BOXES), ("single objects", OBJECT_BOXES)],
                layer: Some(Layer::Boxes),
                ..plain("groups", "the rasterized boxes, faint where hidden", Coloring::Grey)
            },
            Self::RayCost => Recipe {
                legend: &const { heat_legend(["1", "4", "16", "64", "256+"]) },
                layer: Some(Layer::RaySteps),
                ..plain("ray-cost", "the steps of all rays at each pixel", Coloring::Grey)
            },
            Self::Overdraw => Recipe {
                legend: &const { heat_legend(["1", "2", "4", "8", "16+"]) },
                layer: Some(Layer::Counts),
                ..plain("overdraw", "the surfaces rasterized at each pixel", Coloring::Counted)
            },
            Self::Overview => Recipe {
                legend: &[
                    ("occluders", OCCLUDERS),
                    ("occludees", OCCLUDEES),
                    ("culled", CULLED),
                    ("frustum", FRUSTUM),
                ],
                layer: Some(Layer::Culled),
                ..plain("overview", "drawn and culled objects from above", Coloring::Phases)
            },
        }
    }
}

impl fmt::Display for Show {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

/// The colour as shaders take it.
pub(super) fn rgba(color: Color, opacity: f32) -> [f32; 4] {
    let [r, g, b] = color.map(|channel| f32::from(channel) / 255.0);
    [r, g, b, opacity]
}
