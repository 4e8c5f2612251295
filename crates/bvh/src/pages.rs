const PAGE: usize = 1024;

/// An endless array of default values, which takes memory a page at a time. Unlike a `Vec`, it
/// never stops to move all that it holds.
#[derive(Debug, Default)]
pub struct Pages<T>(Vec<Option<Box<[T]>>>);

impl<T: Default> Pages<T> {
    /// The value at an index; `None` if nothing near it has been written.
    #[inline]
    pub fn get(&self, index: u32) -> Option<&T> {
        self.0.get(index as usize / PAGE)?.as_ref()?.get(index as usize % PAGE)
    }

    /// Like [`Pages::get`], for writing.
    #[inline]
    pub fn get_mut(&mut self, index: u32) -> Option<&mut T> {
        self.0.get_mut(index as usize / PAGE)?.as_mut()?.get_mut(index as usize % PAGE)
    }

    /// The value at an index, whose page is made if need be.
    #[inline]
    pub fn at(&mut self, index: u32) -> &mut T {
        let page = index as usize / PAGE;
        if page >= self.0.len() {
            self.0.resize_with(page + 1, || None);
        }
        let values = self.0[page].get_or_insert_with(|| (0..PAGE).map(|_| T::default()).collect());
        &mut values[index as usize % PAGE]
    }

    /// The values of all pages, with their indices.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &T)> {
        let pages = (0..).step_by(PAGE).zip(&self.0);
        pages.flat_map(|(first, page)| (first..).zip(page.as_deref().unwrap_or_default()))
    }
}
