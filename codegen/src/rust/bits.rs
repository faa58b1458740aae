//! Expressions that read and replace a field's bits.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::{Field, FieldArray, Meaning, Slice};

use super::tokens::{mask, number};

/// Where a field's or a value's bits are, as the runs that `runtime::mask` takes: a run may span bytes.
pub(super) struct Bits {
    pub runs: Vec<Slice>,
    pub array: Option<FieldArray>,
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
        Self { runs, array: None }
    }

    /// The bits of `self.0`, as a `u64`. It can be cast without parentheses.
    pub fn get(&self) -> TokenStream {
        let get = |run: &Slice| {
            let (place, lowest) = (self.place(run), number(run.lowest_bit));
            let bits = quote!(mask::get(self.0, #place));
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

    /// The one bit, as a `bool`.
    pub fn get_flag(&self) -> TokenStream {
        let place = self.place(&self.runs[0]);
        quote!(mask::get_flag(self.0, #place))
    }

    /// `Self` from `bytes`, with the one run replaced by `value`, which `function` takes as it is.
    pub fn set_with(&self, function: &str, bytes: &TokenStream) -> Setting {
        (String::new(), format!("Self(mask::{function}({bytes}, {}, value))", self.place(&self.runs[0])))
    }

    /// `Self` from `bytes`, with the bits replaced by the `runtime::Code` `value`.
    pub fn set_code(&self, bytes: &TokenStream) -> Setting {
        if self.runs.len() == 1 {
            self.set_with("set_code", bytes)
        } else {
            self.set(bytes, quote!(value.get() as u64))
        }
    }

    /// `Self` from `bytes`, with the bits replaced by the `u64` `code`.
    pub fn set(&self, bytes: &TokenStream, code: TokenStream) -> Setting {
        let (mut steps, mut bytes, mut code) = (String::new(), bytes.to_string(), code.to_string());
        if self.runs.len() > 1 {
            (steps, code) = (format!("let bits = {code};"), "bits".into());
        }
        for (index, run) in self.runs.iter().enumerate() {
            if index > 0 {
                steps += &format!("let bytes = {bytes};");
                bytes = "bytes".into();
            }
            let shift = if run.lowest_bit > 0 { format!(">> {}", run.lowest_bit) } else { String::new() };
            bytes = format!("mask::set({bytes}, {}, {code} {shift})", self.place(run));
        }
        (steps, format!("Self({bytes})"))
    }

    /// The arguments `first, mask`. In an array they depend on `index`.
    pub fn place(&self, run: &Slice) -> TokenStream {
        let first_byte = run.byte - (run.shift + run.width - 1) as usize / 8;
        let (byte, mask) = (number(first_byte), mask(((1 << run.width) - 1) << run.shift));
        let Some(array) = self.array else { return quote!(#byte, #mask) };
        let stride = number(array.stride);
        let first = (first_byte > 0).then(|| quote!(#byte +));
        let stride = (array.stride != 1).then(|| quote!(#stride *));
        quote!(#first #stride index, #mask)
    }
}

/// Statements, and then the expression for the new value.
pub(super) type Setting = (String, String);
