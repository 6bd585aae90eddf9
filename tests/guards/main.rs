//! What the surrounding process may do to a search: change its mode, and limit its time.

mod clock;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod float_mode;

fn parse(text: &str) -> encircle::Polynomial {
    text.parse().unwrap()
}
