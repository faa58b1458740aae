//! The limits on a bus's clock and strobes, as the runtime's constants.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::{Bus, Interface, TransferLimits};

use super::tokens::{ident, number};
use crate::names::rust as names;

/// `HasBus::TIMING`, unless the spec gives no limit.
pub(super) fn constant(interface: &Interface) -> Option<TokenStream> {
    let calls = interface.transfer_limits().into_iter().filter_map(|limits| {
        let (builder, strobe) = (ident(&format!("with_{}", limits.name)), strobe(&limits)?);
        Some(quote!(.#builder(#strobe)))
    });
    let calls = Some(TokenStream::from_iter(calls)).filter(|calls| !calls.is_empty())?;
    Some(quote!(const TIMING: runtime::bus::Timing = runtime::bus::Timing::new() #calls;))
}

/// What a parallel bus's framing takes from that constant.
pub(super) fn holds(interface: &Interface) -> Option<TokenStream> {
    constant(interface).filter(|_| matches!(interface.bus, Bus::I8080 | Bus::M6800))?;
    let (bus, is_active_high) = (ident(&names::bus(interface.bus)), interface.bus == Bus::M6800);
    Some(quote!(Some(&<Self as runtime::bus::HasBus<runtime::bus::#bus>>::TIMING.holds(#is_active_high))))
}

fn strobe(limits: &TransferLimits<'_>) -> Option<TokenStream> {
    let times = limits.times.limits().map(|(part, time)| (format!("with_{part}_ns"), [time.min_ns(), time.max_ns()]));
    let all = [("with_hz".to_owned(), [limits.min_hz, limits.max_hz])].into_iter().chain(times);
    let calls = all.filter(|(_, ends)| *ends != [None; 2]).map(|(builder, ends)| {
        let (builder, [min, max]) =
            (ident(&builder), ends.map(|end| end.map(number).map_or(quote!(None), |it| quote!(Some(#it)))));
        quote!(.#builder(#min, #max))
    });
    let calls = Some(TokenStream::from_iter(calls)).filter(|calls| !calls.is_empty())?;
    Some(quote!(runtime::bus::Strobe::new() #calls))
}
