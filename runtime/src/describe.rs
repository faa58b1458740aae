//! `Debug` and `defmt::Format` for generated types, behind this crate's features.
//!
//! The impls come from one macro call per type, which expands to nothing while the features are
//! off. That keeps a crate of a thousand registers quick to check.

/// Implements `Debug` with the feature `debug`, and `defmt::Format` with `defmt`.
///
/// `describe!(Madctl: bgr, ss)` names a command's getters, and `red[64]` is the getter of an array
/// of fields. `describe!(enum Depth: Bits16, Bits18)` is for enums, which derive `Debug` themselves.
#[doc(hidden)]
#[macro_export]
macro_rules! describe {
    ($($description:tt)*) => {
        $crate::__describe_debug! { $($description)* }
        $crate::__describe_defmt! { $($description)* }
    };
}

#[cfg(not(feature = "debug"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __describe_debug {
    ($($description:tt)*) => {};
}

#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __describe_defmt {
    ($($description:tt)*) => {};
}

#[cfg(feature = "debug")]
#[doc(hidden)]
#[macro_export]
macro_rules! __describe_debug {
    (enum $($variants:tt)*) => {};
    ($name:ident $(: $($getter:ident $([$count:expr])?),*)?) => {
        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(::core::stringify!($name))
                    $($(.field(
                        $crate::__private::field_name(::core::stringify!($getter)),
                        &$crate::__describe_field!(self, $getter $(, $count)?),
                    ))*)?
                    .finish()
            }
        }
    };
}

#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __describe_defmt {
    (enum $name:ident: $($variant:ident),*) => {
        impl $crate::__private::defmt::Format for $name {
            fn format(&self, f: $crate::__private::defmt::Formatter<'_>) {
                $crate::__private::defmt_text(f, match *self { $(Self::$variant => ::core::stringify!($variant),)* });
            }
        }
    };
    ($name:ident $(: $($getter:ident $([$count:expr])?),*)?) => {
        impl $crate::__private::defmt::Format for $name {
            fn format(&self, f: $crate::__private::defmt::Formatter<'_>) {
                $crate::__private::defmt_text(f, ::core::stringify!($name));
                $($($crate::__private::defmt_field(
                    f,
                    ::core::stringify!($getter),
                    &$crate::__describe_field!(self, $getter $(, $count)?),
                );)*)?
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __describe_field {
    ($value:expr, $getter:ident) => {
        $crate::__private::Shown($value.$getter())
    };
    ($value:expr, $getter:ident, $count:expr) => {
        $crate::__private::ShownEach($count, |index| $value.$getter(index))
    };
}

#[cfg(any(feature = "debug", feature = "defmt"))]
pub use shown::*;

#[cfg(any(feature = "debug", feature = "defmt"))]
mod shown {
    use core::fmt::{self, Debug};

    /// What a getter returned, printed without the `Ok` or `Err` around it.
    pub struct Shown<T>(pub T);

    /// The elements of an array of fields.
    pub struct ShownEach<F>(pub usize, pub F);

    /// A getter's name without its `r#`.
    pub fn field_name(getter: &str) -> &str {
        getter.strip_prefix("r#").unwrap_or(getter)
    }

    macro_rules! plain {
        ($($type:ty)*) => {$(
            impl Debug for Shown<$type> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    self.0.fmt(f)
                }
            }

            #[cfg(feature = "defmt")]
            impl defmt::Format for Shown<$type> {
                fn format(&self, f: defmt::Formatter<'_>) {
                    defmt::write!(f, "{}", self.0);
                }
            }
        )*};
    }

    plain!(bool u8 u16 u32 u64 i8 i16 i32 i64);

    impl<const N: usize> Debug for Shown<[u8; N]> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{:02X?}", self.0)
        }
    }

    #[cfg(feature = "defmt")]
    impl<const N: usize> defmt::Format for Shown<[u8; N]> {
        fn format(&self, f: defmt::Formatter<'_>) {
            defmt::write!(f, "{=[u8]:02X}", self.0.as_slice());
        }
    }

    impl<T: Debug, E: Debug> Debug for Shown<Result<T, E>> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            match &self.0 {
                Ok(value) => value.fmt(f),
                Err(error) => error.fmt(f),
            }
        }
    }

    impl<T: Debug, E, F: Fn(usize) -> Result<T, E>> Debug for ShownEach<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.debug_list().entries((0..self.0).flat_map(&self.1)).finish()
        }
    }

    #[cfg(feature = "defmt")]
    impl<T: defmt::Format, E: defmt::Format> defmt::Format for Shown<Result<T, E>> {
        fn format(&self, f: defmt::Formatter<'_>) {
            match &self.0 {
                Ok(value) => defmt::write!(f, "{}", value),
                Err(error) => defmt::write!(f, "{}", error),
            }
        }
    }

    #[cfg(feature = "defmt")]
    impl<T: defmt::Format, E, F: Fn(usize) -> Result<T, E>> defmt::Format for ShownEach<F> {
        fn format(&self, f: defmt::Formatter<'_>) {
            for value in (0..self.0).flat_map(&self.1) {
                defmt::write!(f, "{},", value);
            }
        }
    }

    /// Logs a name.
    #[cfg(feature = "defmt")]
    pub fn defmt_text(f: defmt::Formatter<'_>, text: &str) {
        defmt::write!(f, "{=str}", text);
    }

    /// Logs a field as ` name=value`.
    #[cfg(feature = "defmt")]
    pub fn defmt_field(f: defmt::Formatter<'_>, getter: &str, value: &impl defmt::Format) {
        defmt::write!(f, " {=str}={}", field_name(getter), value);
    }
}
