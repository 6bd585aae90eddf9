//! Gives the shared library its soname.

/// Changes whenever a program that was built against an earlier header would break. The Makefile
/// reads it from here.
const ABI_VERSION: u32 = 0;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Apple's linker knows neither flag.
    if std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        return;
    }
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libencircle.so.{ABI_VERSION}");
    // Worker threads outlive each call, so `dlclose` must not unmap their code.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
}
