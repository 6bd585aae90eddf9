//! The minimum-phase factor of an autocovariance sequence.
//!
//! A moving average yₜ = Σ hₖ·eₜ₋ₖ of white noise has the autocovariances rₖ = Σ hⱼ·hⱼ₊ₖ. The roots of
//! zⁿ·Σ r|ₖ|·zᵏ come in pairs α and 1/ᾱ, and those in the unit disc give the one filter with these
//! autocovariances whose inverse is stable. The command gives the same factor:
//!
//! ```text
//! encircle factor --disc 0,0,1 --digits 30 --order ascending -p "4 -3 8 46 8 -3 4"
//! ```

use encircle::{Options, Polynomial, Region};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The autocovariances of the filter (1, −2, 5, 4), which is not of minimum phase.
    let autocovariance = [46, 8, -3, 4];
    let two_sided = autocovariance.iter().rev().chain(&autocovariance[1..]);
    let spectrum = Polynomial::from_ascending(two_sided)?;

    let factors = encircle::factor(&spectrum, &[Region::disc(0, 1)?], &Options::new().digits(30))?;
    if let Some(stop) = factors.stop() {
        return Err(format!("no minimum-phase factor: {stop}").into());
    }

    println!("minimum-phase filter, with h[0] = 1:");
    for (lag, tap) in factors[0].coefficients().iter().rev().enumerate() {
        println!("  h[{lag}] = {} +/- {}", tap.re(), tap.radius());
    }

    let taps: Vec<f64> = factors[0].to_complex64().iter().map(|tap| tap.re).collect();
    let product = |lag: usize| taps.iter().zip(&taps[lag..]).map(|(a, b)| a * b).sum::<f64>();
    let variance = f64::from(autocovariance[0]) / product(0);
    println!("variance of the innovations: {variance:.12}");
    for (lag, given) in autocovariance.into_iter().enumerate() {
        println!("  r[{lag}] = {:.12}, given {given}", variance * product(lag));
        assert!((variance * product(lag) - f64::from(given)).abs() < 1e-9);
    }
    Ok(())
}
