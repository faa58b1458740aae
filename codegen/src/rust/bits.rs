//! Expressions that read and replace a field's bits.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::{Field, FieldArray, Meaning, Slice};

use super::tokens::number;

/// Where a field's or a value's bits are, as the runs that `runtime::field` takes: a run may span bytes.
pub(super) struct Bits {
    runs: Vec<Slice>,
    pub array: Option<FieldArray>,
    /// Whether it is one run in a command of one byte, which `runtime::byte` serves.
    is_in_lone_byte: bool,
}

impl Bits {
    pub fn of(field: &Field) -> Self {
        Self { array: field.array, ..Self::new(field.slices.clone()) }
    }

    pub fn new(mut slices: Vec<Slice>) -> Self {
        slices.sort_by_key(|slice| slice.lowest_bit);
        let position = |slice: &Slice| i64::from(slice.shift) - 8 * slice.byte as i64;
        let mut runs: Vec<Slice> = Vec::new();
        for slice in slices {
            match runs.last_mut() {
                Some(run) if position(run) + i64::from(run.width) == position(&slice) => run.width += slice.width,
                _ => runs.push(slice),
            }
        }
        Self { runs, array: None, is_in_lone_byte: false }
    }

    /// The same bits, known to be in a command of `len` bytes.
    pub fn within(self, len: usize) -> Self {
        Self { is_in_lone_byte: len == 1 && self.runs.len() == 1 && self.array.is_none(), ..self }
    }

    pub fn runs(&self) -> &[Slice] {
        &self.runs
    }

    /// The bits of `self.0`, as a `u64`. It can be cast without parentheses.
    pub fn get(&self) -> TokenStream {
        let get = |run: &Slice| {
            let (place, width, lowest) = (self.place(run), number(run.width), number(run.lowest_bit));
            let bits = quote!(field::get(self.0, #place, #width));
            if run.lowest_bit == 0 { bits } else { quote!((#bits << #lowest)) }
        };
        match self.runs.as_slice() {
            [run] => get(run),
            runs => {
                let runs = runs.iter().map(get);
                quote!((#(#runs)|*))
            }
        }
    }

    /// The code, as a `u64`, or as an `i64` if it is signed.
    pub fn code(&self, meaning: &Meaning) -> TokenStream {
        let (bits, width) = (self.get(), number(meaning.width));
        if !meaning.signed {
            return bits;
        }
        let bits = self.without_parentheses(bits);
        quote!(field::signed(#bits, #width))
    }

    /// What [`get`](Self::get) gave, for a place where nothing follows it.
    pub fn without_parentheses(&self, bits: TokenStream) -> TokenStream {
        match bits.clone().into_iter().next() {
            Some(proc_macro2::TokenTree::Group(group)) if self.runs.len() > 1 => group.stream(),
            _ => bits,
        }
    }

    /// The bits as a `u8`, where that takes no cast.
    pub fn get_u8(&self) -> Option<TokenStream> {
        self.place_in_lone_byte().map(|place| quote!(byte::get(self.0, #place)))
    }

    /// The one bit, as a `bool`.
    pub fn get_flag(&self) -> TokenStream {
        let (module, place) = self.flag_place();
        quote!(#module::get_flag(self.0, #place))
    }

    /// `Self` from `bytes`, with the one bit replaced by `value`.
    pub fn set_flag(&self, bytes: &TokenStream) -> Setting {
        let (module, place) = self.flag_place();
        Setting { steps: TokenStream::new(), value: quote!(Self(#module::set_flag(#bytes, #place, value))) }
    }

    /// `Self` from `bytes`, with the bits replaced by the `runtime::Code` `value`.
    pub fn set_code(&self, bytes: &TokenStream) -> Setting {
        match self.place_in_lone_byte() {
            Some(place) => Setting { steps: TokenStream::new(), value: quote!(Self(byte::set(#bytes, #place, value))) },
            None => self.set(bytes, quote!(field::bits(value))),
        }
    }

    /// `Self` from `bytes`, with the bits replaced by the `u64` `code`.
    pub fn set(&self, bytes: &TokenStream, code: TokenStream) -> Setting {
        let set = |run: &Slice, bytes: &TokenStream, code: &TokenStream| {
            let (place, width, lowest) = (self.place(run), number(run.width), number(run.lowest_bit));
            let shift = (run.lowest_bit > 0).then(|| quote!(>> #lowest));
            quote!(field::set(#bytes, #place, #width, #code #shift))
        };
        let (mut steps, mut next) = (TokenStream::new(), set(&self.runs[0], bytes, &code));
        if self.runs.len() > 1 {
            steps.extend(quote!(let bits = #code;));
            next = set(&self.runs[0], bytes, &quote!(bits));
        }
        for run in &self.runs[1..] {
            steps.extend(quote!(let bytes = #next;));
            next = set(run, &quote!(bytes), &quote!(bits));
        }
        Setting { steps, value: quote!(Self(#next)) }
    }

    /// The arguments `bit, width` of `runtime::byte`.
    fn place_in_lone_byte(&self) -> Option<TokenStream> {
        self.is_in_lone_byte.then(|| {
            let (bit, width) = (number(self.runs[0].shift), number(self.runs[0].width));
            quote!(#bit, #width)
        })
    }

    /// The module that serves a flag, and the arguments that say where it is.
    fn flag_place(&self) -> (TokenStream, TokenStream) {
        let run = &self.runs[0];
        let bit = number(run.shift);
        if self.is_in_lone_byte { (quote!(byte), quote!(#bit)) } else { (quote!(field), self.place(run)) }
    }

    /// The arguments `byte, bit`. In an array they depend on `index`.
    fn place(&self, run: &Slice) -> TokenStream {
        let (byte, bit) = (number(run.byte), number(run.shift));
        let Some(array) = self.array else { return quote!(#byte, #bit) };
        let stride = number(array.stride);
        let first = (run.byte > 0).then(|| quote!(#byte +));
        let stride = (array.stride != 1).then(|| quote!(#stride *));
        quote!(#first #stride index, #bit)
    }
}

/// Statements, and then the expression for the new value.
pub(super) struct Setting {
    pub steps: TokenStream,
    pub value: TokenStream,
}
