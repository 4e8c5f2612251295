use glam::{Affine3A, Vec3};

/// An axis-aligned box. It may be flat, or a single point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Aabb {
    /// The lowest corner.
    pub min: Vec3,
    /// The highest corner.
    pub max: Vec3,
}

impl Aabb {
    /// The box around nothing: its union with any box is that box.
    pub const EMPTY: Self = Self { min: Vec3::INFINITY, max: Vec3::NEG_INFINITY };

    /// The box between two corners.
    pub const fn new(min: Vec3, max: Vec3) -> Self {
        Self { min, max }
    }

    /// Like [`Aabb::new`], for callers with another mathematics library.
    ///
    /// ```
    /// let bounds = bvh::Aabb::from_corners([0.0, 0.0, 0.0], [1.0, 2.0, 3.0]);
    /// assert_eq!(bounds.surface_area(), 22.0);
    /// ```
    pub const fn from_corners(min: [f32; 3], max: [f32; 3]) -> Self {
        Self::new(Vec3::from_array(min), Vec3::from_array(max))
    }

    /// The smallest box around `points`.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.union(Self::new(point, point)))
    }

    /// Whether the box is finite and holds at least one point.
    pub fn is_valid(&self) -> bool {
        self.min.is_finite() && self.max.is_finite() && self.min.cmple(self.max).all()
    }

    /// The smallest box around both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self::new(self.min.min(other.min), self.max.max(other.max))
    }

    /// The middle of the box.
    #[inline]
    pub fn center(&self) -> Vec3 {
        self.min * 0.5 + self.max * 0.5
    }

    /// The edge lengths.
    #[inline]
    pub fn size(&self) -> Vec3 {
        self.max - self.min
    }

    /// The area of all six faces; zero for [`Aabb::EMPTY`].
    pub fn surface_area(&self) -> f32 {
        let size = self.size().max(Vec3::ZERO);
        2.0 * (size.x * size.y + size.y * size.z + size.z * size.x)
    }

    /// Whether `other` lies inside, faces included.
    pub fn contains(&self, other: &Self) -> bool {
        self.min.cmple(other.min).all() && other.max.cmple(self.max).all()
    }

    /// Whether the boxes share a point.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.cmple(other.max).all() && other.min.cmple(self.max).all()
    }

    /// The box with every face moved out by `margin`.
    pub fn padded(&self, margin: f32) -> Self {
        Self::new(self.min - margin, self.max + margin)
    }

    /// A box around the transformed box. It also holds every point that a GPU computes in single
    /// precision, which matters for a mesh far from its pivot.
    pub fn transformed(&self, transform: &Affine3A) -> Self {
        let linear = transform.matrix3;
        let (mut min, mut max) = (transform.translation, transform.translation);
        let mut magnitude = transform.translation.abs();
        for (axis, column) in [linear.x_axis, linear.y_axis, linear.z_axis].into_iter().enumerate()
        {
            let (low, high) = (column * self.min[axis], column * self.max[axis]);
            min += low.min(high);
            max += low.max(high);
            magnitude += low.abs().max(high.abs());
        }
        let rounding = magnitude * (4.0 * f32::EPSILON);
        Self::new((min - rounding).into(), (max + rounding).into())
    }
}
