//! What may be done with a command, as types, so that anything else does not compile.
//!
//! A command's [`Access`](crate::Command::Access) is [`ReadOnly`], [`WriteOnly`], [`ReadWrite`] or [`Request`],
//! inside whichever wrappers apply, in this order: `Array<Nvm<Stream<_>>>` for a command, and
//! `Nvm<Shared<_>>` for a value. The traits here are for bounds, and not to be implemented elsewhere.

use core::marker::PhantomData;

use crate::shadow::Store;
use crate::source::NotNeeded;

/// `access: r`.
#[derive(Debug)]
pub enum ReadOnly {}

/// `access: w`.
#[derive(Debug)]
pub enum WriteOnly {}

/// `access: rw`.
#[derive(Debug)]
pub enum ReadWrite {}

/// `access: r` with `request_rows`: a read sends the first rows, so it takes a value.
#[derive(Debug)]
pub enum Request {}

/// There are several, so each use takes an index.
#[derive(Debug)]
pub struct Array<A>(PhantomData<A>);

/// A write burns non-volatile memory, so it takes an [`NvmToken`](crate::NvmToken).
#[derive(Debug)]
pub struct Nvm<A>(PhantomData<A>);

/// Any amount of data follows the rows.
#[derive(Debug)]
pub struct Stream<A>(PhantomData<A>);

/// A value whose commands hold other fields too, so a write must first read them or find them in
/// the shadow.
#[derive(Debug)]
pub struct Shared<A>(PhantomData<A>);

/// Allows reading.
#[diagnostic::on_unimplemented(
    message = "a command whose access is `{Self}` cannot be read like this",
    note = "an array takes `read_at`, and a command with `request_rows` takes `request` or `request_stream`; to modify a write-only command, give the device a shadow with `with_shadow`"
)]
pub trait Readable {
    /// Whether a read gives what a write would replace, so that the shadow can keep it.
    #[doc(hidden)]
    const READS_BACK: bool = false;
}

impl Readable for ReadOnly {}
impl<A: Readable> Readable for Nvm<A> {}
impl<A: Readable> Readable for Stream<A> {}

impl Readable for ReadWrite {
    const READS_BACK: bool = true;
}

impl<A: Readable> Readable for Shared<A> {
    const READS_BACK: bool = A::READS_BACK;
}

/// Takes an index.
#[diagnostic::on_unimplemented(message = "a command whose access is `{Self}` is not an array")]
pub trait Indexed {
    /// The access of one element.
    type Element;
}

impl<A> Indexed for Array<A> {
    type Element = A;
}

/// Has data after its rows.
#[diagnostic::on_unimplemented(message = "a command whose access is `{Self}` is not a stream")]
pub trait Streamed {}

impl<A> Streamed for Stream<A> {}

/// Allows a write in [`sequence!`](crate::sequence!).
#[diagnostic::on_unimplemented(
    message = "a command whose access is `{Self}` cannot be written like this in a sequence",
    note = "an array takes `at!`; for a value that shares its commands, write those commands"
)]
pub trait InSequence {}

impl InSequence for WriteOnly {}
impl InSequence for ReadWrite {}
impl<A: InSequence> InSequence for Nvm<A> {}
impl<A: InSequence> InSequence for Stream<A> {}

/// Allows writing.
#[diagnostic::on_unimplemented(
    message = "a command whose access is `{Self}` cannot be written like this",
    note = "an array takes `write_at`, and a command that burns NVM takes `burn` and a token"
)]
pub trait Writable {
    /// Where a device with the shadow `S` finds the bits that the write must keep.
    #[doc(hidden)]
    type Kept<S: Store>;
}

impl Writable for WriteOnly {
    type Kept<S: Store> = NotNeeded;
}

impl Writable for ReadWrite {
    type Kept<S: Store> = NotNeeded;
}

impl<A: Writable> Writable for Stream<A> {
    type Kept<S: Store> = NotNeeded;
}

impl<A: Writable> Writable for Shared<A> {
    type Kept<S: Store> = S::Source<A>;
}
