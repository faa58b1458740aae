//! Colours, and their bytes in a stream.

use crate::info::Bytes;
use crate::transport::PixelLayout;

/// A colour that can be drawn. With the feature `embedded-graphics`, that crate's RGB types are too.
pub trait Color: Copy {
    /// The format that a chip needs for it: [`Rgb565`], [`Rgb666`] or [`Rgb888`].
    type Format;
    /// `[u8; 2]` or `[u8; 3]`.
    type Bytes: Bytes;
    /// How its bytes are laid out.
    const LAYOUT: PixelLayout;

    /// Its bytes in a stream.
    fn to_bytes(self) -> Self::Bytes;
}

macro_rules! colors {
    ($($(#[$doc:meta])* $name:ident: $len:literal = |$red:ident, $green:ident, $blue:ident| $bytes:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name([u8; $len]);

        impl $name {
            /// The colour that has the high bits of these three, each from 0 to 255.
            #[inline]
            pub const fn from_rgb888($red: u8, $green: u8, $blue: u8) -> Self {
                Self($bytes)
            }
        }

        impl Color for $name {
            type Format = Self;
            type Bytes = [u8; $len];
            const LAYOUT: PixelLayout = PixelLayout::$name;

            #[inline(always)]
            fn to_bytes(self) -> [u8; $len] {
                self.0
            }
        }
    )*};
}

colors! {
    /// A colour of 16 bits.
    Rgb565: 2 = |red, green, blue| [red & 0xF8 | green >> 5, green << 3 & 0xE0 | blue >> 3];
    /// A colour of 18 bits.
    Rgb666: 3 = |red, green, blue| [red & 0xFC, green & 0xFC, blue & 0xFC];
    /// A colour of 24 bits.
    Rgb888: 3 = |red, green, blue| [red, green, blue];
}

/// Red is in the high bits.
impl From<u16> for Rgb565 {
    #[inline]
    fn from(bits: u16) -> Self {
        Self(bits.to_be_bytes())
    }
}

/// The bytes of one pixel.
pub(super) const fn size<P: Color>() -> usize {
    const { assert!(size_of::<P::Bytes>() > 0, "a pixel needs bytes") };
    size_of::<P::Bytes>()
}

/// Stores a pixel in a slot of its size.
#[inline(always)]
pub(super) fn store<P: Color>(slot: &mut [u8], color: P) {
    let bytes = color.to_bytes();
    if slot.len() == bytes.as_ref().len() {
        slot.copy_from_slice(bytes.as_ref());
    }
}

/// Fills `buffer` with one colour.
#[inline]
pub(super) fn repeat<P: Color>(mut buffer: &mut [u8], color: P) {
    /// Few enough for the compiler to store with no loop.
    const BLOCK_BYTES: usize = 64;

    // Left to itself, the compiler stores one pixel at a time on a core without vectors.
    if let &[high, low] = color.to_bytes().as_ref() {
        let pair = u32::from(u16::from_ne_bytes([high, low])) * 0x1_0001;
        let blocks;
        (blocks, buffer) = buffer.as_chunks_mut::<BLOCK_BYTES>();
        for block in blocks {
            for word in block.as_chunks_mut().0 {
                *word = pair.to_ne_bytes();
            }
        }
    }
    buffer.chunks_exact_mut(size::<P>()).for_each(|slot| store(slot, color));
}

/// Fills `buffer` until it or the colours run out, and returns the bytes that were filled.
#[inline]
pub(super) fn gather<'b, P: Color>(buffer: &'b mut [u8], colors: &mut impl Iterator<Item = P>) -> &'b [u8] {
    const HAS_VECTORS: bool = cfg!(any(target_feature = "sse2", target_feature = "neon"));
    const GROUP: usize = 8;

    let (mut filled, mut has_ended) = if HAS_VECTORS { gather_promised(buffer, colors) } else { (0, false) };
    // Where it cannot vectorise, the best that the compiler can do is to unroll, which needs a loop of constant length.
    if !has_ended {
        for group in buffer.get_mut(filled..).unwrap_or_default().chunks_exact_mut(GROUP * size::<P>()) {
            let added = gather_pairs(group, colors);
            filled += added;
            has_ended = added < group.len();
            if has_ended {
                break;
            }
        }
    }
    if !has_ended {
        filled += gather_each(buffer.get_mut(filled..).unwrap_or_default(), colors);
    }
    buffer.get(..filled).unwrap_or_default()
}

/// Takes the colours that `size_hint` promises. Returns the bytes filled, and whether the colours ended all the same.
#[inline(always)]
fn gather_promised<P: Color>(mut rest: &mut [u8], colors: &mut impl Iterator<Item = P>) -> (usize, bool) {
    let room = rest.len();
    // Testing both ends at the top lets the whole loop be vectorised. Otherwise its last turns are made one by one.
    while colors.size_hint().0 > 0 && rest.len() >= size::<P>() {
        let Some(color) = colors.next() else { return (room - rest.len(), true) };
        store(rest.split_off_mut(..size::<P>()).unwrap_or_default(), color);
    }
    (room - rest.len(), false)
}

/// Takes two pixels a turn, because a compiler that optimises for size does not unroll.
#[inline(always)]
fn gather_pairs<P: Color>(buffer: &mut [u8], colors: &mut impl Iterator<Item = P>) -> usize {
    let mut filled = 0;
    for pair in buffer.chunks_exact_mut(2 * size::<P>()) {
        let Some(first) = colors.next() else { break };
        store(pair.get_mut(..size::<P>()).unwrap_or_default(), first);
        let Some(second) = colors.next() else { return filled + size::<P>() };
        store(pair.get_mut(size::<P>()..).unwrap_or_default(), second);
        filled += pair.len();
    }
    filled
}

#[inline(always)]
fn gather_each<P: Color>(buffer: &mut [u8], colors: &mut impl Iterator<Item = P>) -> usize {
    let mut filled = 0;
    for slot in buffer.chunks_exact_mut(size::<P>()) {
        let Some(color) = colors.next() else { break };
        store(slot, color);
        filled += size::<P>();
    }
    filled
}
