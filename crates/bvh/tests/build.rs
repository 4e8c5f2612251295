//! The hierarchy on ordinary and on degenerate input.

use bvh::{Aabb, Bvh, Error, Frustum};
use glam::{Affine3A, Mat4, Quat, Vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

fn point(random: &mut Pcg64, reach: f32) -> Vec3 {
    Vec3::from_array([(); 3].map(|()| random.random_range(-reach..reach)))
}

fn random_boxes(seed: u64, count: usize) -> Vec<Aabb> {
    let random = &mut Pcg64::seed_from_u64(seed);
    let one = |_| {
        let corner = point(random, 100.0);
        Aabb::new(corner, corner + point(random, 2.0).abs())
    };
    (0..count).map(one).collect()
}

fn sound_tree(boxes: &[Aabb]) -> Bvh {
    let tree = Bvh::build(boxes).unwrap();
    tree.validate().unwrap();
    let mut leaves: Vec<_> =
        tree.nodes().iter().filter_map(|node| Some((node.item()?, node.bounds()))).collect();
    leaves.sort_by_key(|leaf| leaf.0);
    assert!(
        leaves.into_iter().eq((0..).zip(boxes.iter().copied())),
        "each box is in exactly one leaf"
    );
    tree
}

#[test]
fn any_number_of_boxes_gives_a_sound_tree_whatever_the_threads() {
    for count in [0, 1, 2, 3, 17, 1000, 20_000] {
        let boxes = random_boxes(count as u64, count);
        let on_three = Bvh::build_numbered((0..).zip(boxes.iter().copied()), 3);
        assert_eq!(Ok(sound_tree(&boxes)), on_three);
    }
}

#[test]
fn degenerate_input_stays_shallow() {
    let at = |x: f32| Aabb::new(Vec3::X * x, Vec3::X * x);
    assert_eq!(sound_tree(&[Aabb::new(Vec3::ZERO, Vec3::ONE); 4096]).depth(), 12);
    assert_eq!(sound_tree(&(0..4096_u16).map(|x| at(x.into())).collect::<Vec<_>>()).depth(), 12);
    // The heuristic alone would peel these off a few at a time.
    let nested: Vec<_> =
        (-4000..4000).map(|step| Aabb::new(Vec3::ZERO, Vec3::splat(1.01_f32.powi(step)))).collect();
    assert!((40..=Bvh::MAX_DEPTH).contains(&sound_tree(&nested).depth()));
    sound_tree(&[at(f32::MAX), at(f32::MIN), at(0.0), at(f32::MIN_POSITIVE)]);
}

#[test]
fn the_heuristic_splits_at_a_gap_and_not_at_the_median() {
    let mut boxes = random_boxes(1, 100);
    boxes[..10].iter_mut().for_each(|far| *far = Aabb::new(far.min + 5000.0, far.max + 5000.0));
    let tree = sound_tree(&boxes);
    assert_eq!(tree.children(0).unwrap().map(|child| tree.leaf_count(child)), [90, 10]);
}

#[test]
fn bad_boxes_are_refused() {
    for bad in [
        Aabb::EMPTY,
        Aabb::new(Vec3::ZERO, Vec3::INFINITY),
        Aabb::new(Vec3::NAN, Vec3::ONE),
        Aabb::new(Vec3::ONE, Vec3::ZERO),
    ] {
        assert_eq!(Bvh::build(&[Aabb::new(Vec3::ZERO, Vec3::ONE), bad]), Err(Error::BadBox(1)));
    }
}

#[test]
fn a_cut_holds_every_leaf_once_in_the_highest_nodes() {
    let tree = sound_tree(&random_boxes(2, 1000));
    let cut = tree.cut(50);
    assert_eq!(cut.iter().map(|&node| tree.leaf_count(node)).sum::<u32>(), 1000);
    assert!(cut.iter().all(
        |&node| tree.leaf_count(node) <= 50 && tree.leaf_count(tree.parent(node).unwrap()) > 50
    ));
}

#[test]
fn a_transformed_box_holds_its_corners_even_far_from_the_pivot() {
    let random = &mut Pcg64::seed_from_u64(3);
    for local in random_boxes(4, 500) {
        let local = Aabb::new(local.min + 1e5, local.max + 1e5);
        let turn = Affine3A::from_scale_rotation_translation(
            point(random, 3.0),
            Quat::from_scaled_axis(point(random, 2.0)),
            Vec3::ZERO,
        );
        let transform = turn * Affine3A::from_translation(-local.center());
        let corner = |bits: u32| {
            Vec3::select(
                glam::BVec3::new(bits & 1 > 0, bits & 2 > 0, bits & 4 > 0),
                local.max,
                local.min,
            )
        };
        let corners = Aabb::around((0..8).map(|bits| transform.transform_point3(corner(bits))));
        assert!(local.transformed(&transform).contains(&corners));
        assert!(corners.padded(1.5).contains(&local.transformed(&transform)));
    }
}

#[test]
fn a_frustum_with_an_infinite_far_plane() {
    // Reversed depth with the near plane at 1, a right angle of view, and the camera facing -z.
    let rows =
        [[1.0, 0.0, 0.0, 0.0], [0.0, -1.0, 0.0, 0.0], [0.0, 0.0, 0.0, 1.0], [0.0, 0.0, -1.0, 0.0]];
    let frustum = Frustum::new(Mat4::from_cols_array_2d(&rows).transpose());
    let sees = |x, z| frustum.may_see(&Aabb::around([Vec3::new(x, 0.0, z)]).padded(0.25));
    assert!(sees(0.0, -1e30) && sees(10.4, -10.0) && sees(0.0, -0.8));
    assert!(!sees(10.6, -10.0) && !sees(0.0, -0.7) && !sees(0.0, 5.0));
}

#[test]
fn an_oriented_box_holds_its_corners_and_is_tight_unless_sheared() {
    let random = &mut Pcg64::seed_from_u64(5);
    for (case, local) in random_boxes(6, 900).into_iter().enumerate() {
        let scale = point(random, 3.0) * if case % 5 == 0 { Vec3::Y } else { Vec3::ONE };
        let turn = Quat::from_scaled_axis(point(random, 2.0));
        let rigid = Affine3A::from_scale_rotation_translation(scale, turn, point(random, 1000.0));
        let is_sheared = case % 3 == 0;
        let transform =
            if is_sheared { Affine3A::from_scale(point(random, 3.0)) * rigid } else { rigid };
        let oriented = bvh::OrientedBox::new(&local, &transform);
        for bits in 0..8 {
            let upper = glam::BVec3::new(bits & 1 > 0, bits & 2 > 0, bits & 4 > 0);
            let corner = transform.transform_point3(Vec3::select(upper, local.max, local.min));
            let inside = oriented.rotation().as_dquat().inverse()
                * (corner.as_dvec3() - oriented.center().as_dvec3());
            assert!(inside.abs().cmple(oriented.half_size().as_dvec3()).all(), "case {case}");
            assert!(oriented.bounds().contains(&Aabb::around([corner])), "case {case}");
        }
        let edges = (local.size() * scale).abs().element_sum();
        assert!(
            is_sheared || 2.0 * oriented.half_size().element_sum() < 1.05 * edges + 0.05,
            "case {case}"
        );
    }
}
