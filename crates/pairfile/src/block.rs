//! Short text that is copied without a loop.

/// Up to N bytes of text. All N are copied, of which only `len` count; whatever is written next
/// overwrites the rest. So a buffer needs N bytes to spare.
/// It is aligned so that no load from a table of them crosses a cache line.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub(crate) struct Block<const N: usize> {
    pub(crate) bytes: [u8; N],
    pub(crate) len: u8,
}

impl<const N: usize> Block<N> {
    pub(crate) fn new(text: &str) -> Self {
        let mut bytes = [0; N];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self { bytes, len: text.len() as u8 }
    }

    #[inline(always)]
    pub(crate) fn write(&self, out: &mut [u8], at: usize) -> usize {
        self.write_first::<N>(out, at)
    }

    /// For a block known to be at most L long. Stores are what limits the speed of text.
    #[inline(always)]
    pub(crate) fn write_first<const L: usize>(&self, out: &mut [u8], at: usize) -> usize {
        out[at..][..L].copy_from_slice(&self.bytes[..L]);
        at + usize::from(self.len)
    }
}
