use super::*;

fn quads(count: u32) -> Vec<u32> {
    (0..count).flat_map(|quad| QUAD.iter().map(move |index| 4 * quad + index)).collect()
}

#[test]
fn counts_and_savings_match_a_scene_worked_out_by_hand() {
    let mut back_facing = strip(-1.0, 1.0, 0.9);
    back_facing.reverse();
    let vertices = [
        strip(-1.0, -0.5, 0.2), // 32 pixels, all hidden later
        strip(0.0, 1.0, 0.3),   // 64 pixels, the middle half hidden later
        strip(0.0, 1.0, 0.1),   // fails the depth test
        strip(2.0, 3.0, 0.5),   // beside the frustum
        back_facing,
        strip(-1.0, 0.0, 0.5),  // 64 pixels
        strip(0.25, 0.75, 0.5), // 32 pixels
    ]
    .concat();
    let indices = quads(7);
    let stream = in_order([16, 8], &vertices, &indices);
    let counts = stream.counts();
    assert_eq!(counts.polygons_in_frustum, 12);
    assert_eq!((counts.polygons_after_tests, counts.visible_polygons), (8, 6));
    assert_eq!((counts.drawn_pixels, counts.visible_pixels), (192, 128));
    assert_eq!(counts.depth_complexity(), 1.5);

    let simulate = |strategy, size| {
        let outcome = stream.simulate(Buffer::new(strategy, size).unwrap());
        let costs = (outcome.drawn_polygons, outcome.drawn_pixels);
        (costs, outcome.polygons_saved, outcome.hidden_pixels_saved)
    };
    let (nothing, all) = (((8, 192), 0.0, 0.0), ((6, 160), 0.25, 0.5));
    assert_eq!(simulate(Strategy::Lru, 2), nothing);
    assert_eq!(simulate(Strategy::Lru, 4), all);
    // The first strip is the farthest and the smallest, so these two keep it.
    assert_eq!(simulate(Strategy::Nf, 3), all);
    assert_eq!(simulate(Strategy::Mvf, 3), all);
    assert_eq!(simulate(Strategy::Lvf, 2), nothing);
}

#[test]
fn objects_come_from_front_to_back_in_any_given_order() {
    let layers = [0.2, 0.8, 0.5].map(|depth| strip(-1.0, 1.0, depth));
    let objects = layers.iter().map(|layer| object(Affine3A::IDENTITY, layer, QUAD));
    let stream = Stream::new(Mat4::IDENTITY, [7, 5], objects).unwrap();
    assert_eq!(stream.counts().depth_complexity(), 1.0);
    assert!(stream.image().pixels().all(|pixel| pixel.unwrap().object == 1));

    let wall = strip(-9.0, 9.0, 0.0);
    let at = |z| Affine3A::from_translation(Vec3::Z * z) * Affine3A::from_scale(Vec3::splat(9.0));
    let walls = [-5.0, -2.0, -3.0].map(|z| object(at(z), &wall, QUAD).double_sided(true));
    let stream = Stream::new(random_scenes::perspective(None), [7, 5], walls).unwrap();
    assert_eq!((stream.counts().polygons_in_frustum, stream.counts().drawn_pixels), (6, 35));
}

#[test]
fn a_mesh_whose_edges_run_through_pixel_centres_covers_each_pixel_once() {
    // Each triangle is nearer than the one before, so a pixel covered twice would count twice.
    let mut vertices = Vec::new();
    for cell in 0..100 {
        let corner = Vec3::new((cell % 10) as f32, (cell / 10) as f32, 0.0) * 0.25 - 1.1875;
        for (half, offsets) in
            [[(0, 0), (0, 1), (1, 1)], [(1, 1), (1, 0), (0, 0)]].iter().enumerate()
        {
            let depth = (1 + 2 * cell + half) as f32 / 256.0;
            let place = |(x, y)| corner + Vec3::new(x as f32, y as f32, 0.0) * 0.25;
            vertices.extend(offsets.map(|offset| place(offset).with_z(depth)));
        }
    }
    let indices: Vec<_> = (0..600).collect();
    let counts = in_order([16, 16], &vertices, &indices).counts();
    assert_eq!((counts.drawn_pixels, counts.visible_pixels), (256, 256));
}

#[test]
fn a_tie_in_depth_goes_to_the_same_polygon_however_the_buffer_reorders() {
    let vertices = [strip(-1.0, -0.5, 0.5), strip(-1.0, 1.0, 0.5)].concat();
    let indices = quads(2);
    let stream = in_order([16, 8], &vertices, &indices);
    let first = stream.image().pixels().flatten().filter(|pixel| pixel.triangle < 2);
    assert_eq!(first.count(), 32);
    for buffer in buffers(&[1, 2, 3, 4]) {
        assert_eq!(&stream.image_through(buffer), stream.image(), "{buffer:?}");
    }
}

#[test]
fn images_differ_if_a_triangle_or_a_depth_does() {
    let (near, far) = (strip(-1.0, 1.0, 0.5), strip(-1.0, 1.0, 0.4));
    let image = |vertices, indices| in_order([4, 4], vertices, indices).image().clone();
    assert_eq!(image(&near, QUAD), image(&near, QUAD));
    assert_ne!(image(&near, QUAD), image(&far, QUAD));
    assert_ne!(image(&near, QUAD), image(&near, &QUAD[..3]));
    assert_ne!(image(&near, QUAD), image(&near, &[2, 3, 0, 0, 1, 2]));
}

#[test]
fn interleaved_vertices_give_the_same_image() {
    let plain = strip(-0.5, 0.75, 0.5);
    let interleaved = plain.map(|p| [p.x, p.y, p.z, f32::NAN, 9.0, 9.0, 9.0]);
    let object = Object::new(Aabb::around(plain), Affine3A::IDENTITY, &interleaved, QUAD);
    let stream = Stream::new(Mat4::IDENTITY, [8, 8], [object]).unwrap();
    assert_eq!(stream.counts().visible_pixels, 40);
    assert_eq!(stream.image(), in_order([8, 8], &plain, QUAD).image());
}

#[test]
fn progress_rises_to_its_total_within_one_large_object() {
    let (vertices, indices) = (strip(-1.0, 1.0, 0.5), QUAD.repeat(20_000));
    let mut calls = Vec::new();
    let objects = [object(Affine3A::IDENTITY, &vertices, &indices)];
    Stream::with_progress(Mat4::IDENTITY, [2, 2], objects, |done, total| calls.push((done, total)))
        .unwrap();
    assert!(calls.len() > 2 && calls.is_sorted(), "{calls:?}");
    assert_eq!((calls[0], calls[calls.len() - 1]), ((0, 40_000), (40_000, 40_000)));
}
