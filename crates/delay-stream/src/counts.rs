/// What a view costs without a buffer: the head of the paper's Table 2.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Triangles that reach into the view frustum, whichever way they face.
    pub polygons_in_frustum: u64,
    /// Those that pass the back-face test, and the depth test in at least one pixel: the stream.
    pub polygons_after_tests: u64,
    /// Those that show in the final image.
    pub visible_polygons: u64,
    /// The sum of the sizes of the stream's polygons. A polygon's size is the number of pixels in
    /// which it passes the depth test when it arrives.
    pub drawn_pixels: u64,
    /// The pixels of the final image that show a polygon.
    pub visible_pixels: u64,
}

impl Counts {
    /// How often a visible pixel is drawn, on average; zero if none is visible.
    pub fn depth_complexity(&self) -> f64 {
        ratio(self.drawn_pixels, self.visible_pixels)
    }
}

/// What a view costs through a buffer, the polygons left in it at the end included.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The cost in the uniform model: the polygons that were drawn.
    pub drawn_polygons: u64,
    /// The cost in the size model: the sum of their sizes.
    pub drawn_pixels: u64,
    /// The fraction of the stream's polygons that was never drawn; zero for an empty stream.
    pub polygons_saved: f64,
    /// Of the pixels that are drawn and then covered when there is no buffer, the fraction that
    /// was never drawn; zero if there are none.
    pub hidden_pixels_saved: f64,
}

impl Outcome {
    pub(crate) fn new(unbuffered: &Counts, drawn_polygons: u64, drawn_pixels: u64) -> Self {
        let polygons = unbuffered.polygons_after_tests;
        let hidden_pixels = unbuffered.drawn_pixels - unbuffered.visible_pixels;
        Self {
            drawn_polygons,
            drawn_pixels,
            polygons_saved: ratio(polygons - drawn_polygons, polygons),
            hidden_pixels_saved: ratio(unbuffered.drawn_pixels - drawn_pixels, hidden_pixels),
        }
    }
}

fn ratio(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
