//! Drawing through memory: a kept frame, two buffers in turn, and the pause between frames.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use regloom_runtime::transport::{Address, AsyncStreamTransport, AsyncTransport, TransportType};
use regloom_runtime::{ErrorKind, bus};
use regloom_sim::SimTransport;

use super::reference::{ROTATIONS, Reference};
use super::*;

fn block_on<F: Future>(future: F) -> F::Output {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    let mut polls = std::iter::repeat_with(|| future.as_mut().poll(&mut context)).take(100_000);
    polls.find_map(|poll| if let Poll::Ready(output) = poll { Some(output) } else { None }).expect("it ends")
}

#[test]
fn anything_drawn_on_a_frame_reaches_ili9806h() {
    for rotation in ROTATIONS {
        let (sim, mut buffer, mut copy) = (simulated_ili9806h(), [0; 2], [0; 2 * 64 * 80]);
        let mut display = ili9806h_on(&sim, sim.transport()).into_display(&mut buffer);
        display.set_panel_area(ILI9806H_PANEL).unwrap();
        display.set_rotation(rotation);
        let mut frame = display.frame(display.area(), Rgb565::BLUE, &mut copy).unwrap();
        let mut reference = Reference::new(ILI9806H_PANEL, rotation);
        let Ok(()) = reference.clear(Rgb565::BLUE);
        let (Ok(()), Ok(())) = (scenes::free(&mut frame), scenes::free(&mut reference));
        display.update(&mut frame).unwrap();
        // Each of these is all that changes.
        let (dot, odd) = (Pixel(Point::new(3, 5), Rgb565::GREEN), Area::new(7, 9, 3, 4).into());
        let (Ok(()), Ok(())) = (dot.draw(&mut frame), dot.draw(&mut reference));
        display.update(&mut frame).unwrap();
        let (Ok(()), Ok(())) = (frame.fill_solid(&odd, Rgb565::RED), reference.fill_solid(&odd, Rgb565::RED));
        display.update(&mut frame).unwrap();
        let (odd, noise) = (Area::new(31, 1, 5, 3).into(), || scenes::noise(1));
        let (Ok(()), Ok(())) = (frame.fill_contiguous(&odd, noise()), reference.fill_contiguous(&odd, noise()));
        display.update(&mut frame).unwrap();
        reference.assert_shown_by(&sim);
    }
}

#[test]
fn a_frame_sends_only_the_cells_that_changed() {
    let (bus, mut buffer, mut copy) = (regloom_runtime::record::Recorder::new(), [0; 2], [0; 2 * 16]);
    let mut display = Ili9806h::new(bus.transport(), bus.delay()).into_display(&mut buffer);
    let too_large = display.frame(Area::new(2, 2, 4, 6), Rgb565::BLACK, &mut copy).unwrap_err();
    assert!(matches!(too_large.kind, ErrorKind::BufferTooSmall));
    let mut frame = display.frame(Area::new(2, 2, 4, 4), Rgb565::BLACK, &mut copy).unwrap();
    display.update(&mut frame).unwrap();
    frame.set_pixel(5, 2, Rgb565::RED);
    frame.set_pixel(6, 2, Rgb565::RED);
    bus.fail_after(2);
    assert!(display.update(&mut frame).is_err());
    bus.clear();
    display.update(&mut frame).unwrap();
    display.update(&mut frame).unwrap();
    let sent = bus.to_string().replace("\n+", "");
    assert_eq!(sent, "2A 00 04 00 05\n2B 00 02 00 03\n2C 00 00 F8 00 00 00 00 00\n");
}

/// Like DMA, it reads the pixels only after it has yielded. It logs `<` as they start and `>` as they end.
struct Dma<'a>(SimTransport, &'a RefCell<String>);

impl TransportType for Dma<'_> {
    type Bus = bus::Virtual;
    type Error = regloom_sim::Error;
}

impl AsyncTransport for Dma<'_> {
    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        yield_once().await;
        AsyncTransport::write(&mut self.0, address, data).await
    }
}

impl AsyncStreamTransport for Dma<'_> {
    async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
        self.1.borrow_mut().push('<');
        yield_once().await;
        self.1.borrow_mut().push('>');
        self.0.write_more(address, data).await
    }
}

async fn yield_once() {
    let mut polls = [Poll::Pending, Poll::Ready(())].into_iter();
    std::future::poll_fn(|_| polls.next().unwrap()).await;
}

#[test]
fn each_part_is_painted_while_the_one_before_is_sent() {
    let (sim, log) = (simulated_ili9806h(), RefCell::default());
    let (mut buffer, mut spare) = ([0; 2 * 64 * 40], [0; 2 * 64 * 30]);
    ili9806h_on(&sim, sim.transport());
    let mut display = Ili9806h::new_async(Dma(sim.transport(), &log), sim.delay()).into_display(&mut buffer);
    display.set_panel_area(ILI9806H_PANEL).unwrap();
    block_on(display.render_with(&mut spare, display.area(), Rgb565::BLUE, |canvas| {
        log.borrow_mut().push('p');
        scenes::free(canvas)
    }))
    .unwrap();
    assert_eq!(*log.borrow(), "p<p><p><>");

    let mut reference = Reference::new(ILI9806H_PANEL, Default::default());
    let (Ok(()), Ok(())) = (reference.clear(Rgb565::BLUE), scenes::free(&mut reference));
    reference.assert_shown_by(&sim);
}

#[test]
fn a_frame_waits_for_the_tearing_pin_or_times_out() {
    let (sim, mut buffer, mut other) = (simulated_ili9806h(), [0; 2], [0; 2]);
    let mut display = ili9806h_on(&sim, sim.transport()).into_display::<Rgb565>(&mut buffer);
    let mut twin = Ili9806h::new_async(sim.transport(), sim.delay()).into_display::<Rgb565>(&mut other);
    let (mut pin, start) = (sim.tearing_pin().unwrap(), sim.elapsed());
    assert!(matches!(display.wait_for_tearing(&mut pin, 20_005).unwrap_err().kind, ErrorKind::Timeout));
    assert!(matches!(block_on(twin.wait_for_tearing(&mut pin, 20_000)).unwrap_err().kind, ErrorKind::Timeout));
    assert_eq!(sim.elapsed() - start, Duration::from_micros(40_005));

    write(&sim, 0x35, &[0]);
    // The simulated pin rises 60 times a second. A wait that starts within a pulse takes the next.
    let mut last = None;
    for is_async in [false, false, true, true] {
        match is_async {
            true => block_on(twin.wait_for_tearing(&mut pin, 20_000)).unwrap(),
            false => display.wait_for_tearing(&mut pin, 20_000).unwrap(),
        }
        let frames = sim.elapsed().as_secs_f64() * 60.0;
        assert!(frames.fract() < 0.001 && last.replace(frames as u32).is_none_or(|last| last + 1 == frames as u32));
    }
}
