//! Many textures share few buckets.

use std::collections::HashSet;

use cull::ObjectId;
use glam::{Affine3A, DVec3, Vec3, vec3};
use render::{Renderer, Settings};
use scene::{Material, SceneBuilder, Texture, Wrap};
use vk_core::testing;

use crate::{
    cameras::{LENS, Lens},
    props,
};

#[test]
fn three_hundred_textures_of_many_sizes_take_few_buckets_and_each_shows_on_its_object() {
    let mut builder = SceneBuilder::new(DVec3::ZERO);
    // Each card covers one pixel, and its colour tells its number's remainder by 7.
    let is_lit = |card: u32| [1, 2, 4].map(|bit| (card % 7 + 1) & bit != 0);
    for card in 0..300 {
        let (size, [r, g, b]) =
            ([6 + card % 10, 6 + card / 30], is_lit(card).map(|it| 255 * u8::from(it)));
        let texels = [r, g, b, 255].repeat((size[0] * size[1]) as usize);
        let mut material = Material::default();
        material.texture =
            Some(builder.texture(Texture::new(size, texels, [Wrap::Repeat; 2])).unwrap());
        let material = builder.material(material).unwrap();
        builder.mesh(&props::card(), material).unwrap();
        let center = vec3((card % 20) as f32 - 9.5, 7.0 - (card / 20) as f32, -1.0);
        builder.instance(card, Affine3A::from_translation(center), [255; 4]).unwrap();
    }
    let scene = builder.finish();
    testing::validated(|queue| {
        let mut settings = Settings::new([20, 15]);
        settings.background = [0; 3];
        let mut renderer = Renderer::new(queue, &scene, &settings).unwrap();
        let bucket = |card| renderer.world().get(ObjectId(card)).unwrap().bucket;
        assert_eq!((0..300).map(bucket).collect::<HashSet<_>>().len(), 4);

        let lens = Lens { parallel: true, half_height: 7.5, aspect: 20.0 / 15.0, far: 9.0, ..LENS };
        let none = renderer.add(&"none".parse().unwrap()).unwrap();
        let (_, capture) = renderer.capture(none, &lens.shot(Vec3::ZERO, Vec3::NEG_Z)).unwrap();
        let seen: Vec<_> =
            capture.colors.iter().map(|&[r, g, b, _]| [r, g, b].map(|it| it > 0)).collect();
        assert_eq!(seen, (0..300).map(is_lit).collect::<Vec<_>>());
    });
}
