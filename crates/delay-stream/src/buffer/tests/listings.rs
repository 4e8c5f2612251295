//! The strategies against the paper's own words, followed literally and slowly.

use rand::seq::IndexedRandom;

use super::*;

fn sequences() -> impl Iterator<Item = (Sequence, usize)> {
    let kinds = [Sizes::Uniform, Sizes::Covering, Sizes::Free];
    (0..210).map(move |i| (random_sequence(i as u64, 120, 8, kinds[i % 3]), 1 + i % 7))
}

#[test]
fn the_simple_strategies_draw_the_polygon_that_they_are_named_for() {
    type Rank = fn(Polygon) -> f32;
    let ranks: [(Strategy, Rank); 4] = [
        (Strategy::Lru, |_| 0.0),
        (Strategy::Nf, |polygon| -polygon.depth),
        (Strategy::Mvf, |polygon| -(polygon.size as f32)),
        (Strategy::Lvf, |polygon| polygon.size as f32),
    ];
    for (sequence, k) in sequences() {
        for (strategy, rank) in ranks {
            let rank = |&polygon: &u32| rank(sequence.polygons[polygon as usize]);
            let (mut cache, mut drawn) = (Vec::new(), Vec::new());
            for p in 0..sequence.polygons.len() {
                cache.retain(|q| !sequence.occluded_by(p).contains(q));
                if cache.len() == k {
                    cache.sort_by(|a, b| rank(a).total_cmp(&rank(b)).then(a.cmp(b)));
                    drawn.push(cache.remove(0));
                }
                cache.push(p as u32);
            }
            assert_eq!(pushed_out(&sequence, strategy, k, 0), drawn, "{strategy}, k = {k}");
        }
    }
}

/// The positions of the polygons that `p` occludes.
fn occluded_positions(sequence: &Sequence, p: usize, cache: &[Option<u32>]) -> Vec<usize> {
    let occluded = |&i: &usize| cache[i].is_some_and(|q| sequence.occluded_by(p).contains(&q));
    (0..cache.len()).filter(occluded).collect()
}

#[test]
fn balance_follows_its_listing() {
    let mut multi_occlusions = 0;
    for (sequence, k) in sequences() {
        let w = |held: Option<u32>| u64::from(sequence.polygons[held.unwrap() as usize].size);
        let (mut cache, mut s, mut drawn) = (vec![None; k], vec![0; k], Vec::new());
        for p in 0..sequence.polygons.len() {
            let arriving = Some(p as u32);
            let mut positions = occluded_positions(&sequence, p, &cache);
            positions.sort_by_key(|&i| std::cmp::Reverse((s[i] - w(cache[i]), i)));
            if let [first, others @ ..] = &positions[..] {
                s[*first] = s[*first] + w(arriving) - w(cache[*first]);
                cache[*first] = arriving;
                let level = positions.iter().map(|&h| s[h] - w(cache[h])).max().unwrap();
                others.iter().for_each(|&i| (s[i], cache[i]) = (level, None));
                multi_occlusions += others.len();
            } else {
                let i = (0..k).min_by_key(|&i| (s[i], cache[i].is_some())).unwrap();
                drawn.extend(cache[i]);
                (s[i], cache[i]) = (s[i] + w(arriving), arriving);
            }
        }
        assert_eq!(pushed_out(&sequence, Strategy::Balance, k, 0), drawn, "k = {k}");
    }
    assert!(multi_occlusions > 1000);
}

/// MARK's listing, with `choose` picking among the polygons at unmarked positions.
fn mark(sequence: &Sequence, k: usize, mut choose: impl FnMut(&[u32]) -> u32) {
    let (mut cache, mut marked) = (vec![None; k], vec![false; k]);
    for p in 0..sequence.polygons.len() {
        for i in occluded_positions(sequence, p, &cache) {
            (cache[i], marked[i]) = (None, false);
        }
        let i = cache.iter().position(Option::is_none).unwrap_or_else(|| {
            if !marked.contains(&false) {
                marked.fill(false);
            }
            let unmarked: Vec<_> = (0..k).filter(|&i| !marked[i]).flat_map(|i| cache[i]).collect();
            let chosen = Some(choose(&unmarked));
            cache.iter().position(|&held| held == chosen).unwrap()
        });
        (cache[i], marked[i]) = (Some(p as u32), true);
    }
}

#[test]
fn mark_draws_only_unmarked_polygons() {
    for (sequence, k) in sequences() {
        let mut drawn = pushed_out(&sequence, Strategy::Mark, k, 7).into_iter();
        mark(&sequence, k, |unmarked| {
            let polygon = drawn.next().unwrap();
            assert!(unmarked.contains(&polygon), "{polygon} is not among {unmarked:?}");
            polygon
        });
        assert_eq!(drawn.next(), None);
    }
}

#[test]
fn mark_draws_each_polygon_as_often_as_its_listing_does() {
    const RUNS: u64 = 4000;
    let sequence = random_sequence(3, 60, 8, Sizes::Uniform);
    let mut random = Pcg32::seed_from_u64(1);
    let mut excess = [0_i32; 60];
    for seed in 0..RUNS {
        pushed_out(&sequence, Strategy::Mark, 4, seed)
            .iter()
            .for_each(|&p| excess[p as usize] += 1);
        mark(&sequence, 4, |unmarked| {
            let polygon = *unmarked.choose(&mut random).unwrap();
            excess[polygon as usize] -= 1;
            polygon
        });
    }
    // The standard deviation of each difference is at most 45.
    assert!(excess.iter().all(|difference| difference.abs() < 180), "{excess:?}");
    let run = |seed| pushed_out(&sequence, Strategy::Mark, 4, seed);
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}
