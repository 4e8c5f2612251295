//! Converts a large list without holding it twice.

/// Items between two returns of memory.
const STEP: usize = 1 << 20;

/// Yields `items` in order, and gives their memory back as it goes.
pub(crate) fn draining<T: Copy>(mut items: Vec<T>) -> impl Iterator<Item = T> {
    // A vector can only shrink from its end.
    items.reverse();
    (0..items.len()).rev().map(move |last| {
        if last % STEP == STEP - 1 {
            items.truncate(last + 1);
            items.shrink_to_fit();
        }
        items[last]
    })
}

#[test]
fn the_order_survives_shrinking() {
    let count = 2 * STEP as u32 + 3;
    assert!(draining((0..count).collect()).eq(0..count));
}
