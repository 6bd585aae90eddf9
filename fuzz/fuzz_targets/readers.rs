//! No bytes may make a reader panic, hang or exhaust memory. `docs/limits.md` gives the command.

#![no_main]

use encircle::{Claim, Order, Reader, parse_number, read_candidates, read_discs};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let ordered = Reader::new().order(Order::Descending).polynomial(bytes);
    let is_one_line = |text: &str| !text.is_empty() && !text.contains('\n');
    match ordered {
        Ok(input) => {
            assert!(input.warnings.iter().chain(&input.summary).all(|text| is_one_line(text)))
        }
        Err(error) => {
            assert!(is_one_line(error.message()));
            let _ = Reader::new().polynomial(bytes);
        }
    }
    let _ = (read_candidates(bytes), read_discs(bytes), Claim::from_json(bytes));
    let _ = Reader::new().timeout(std::time::Duration::from_secs(1)).matrix(bytes);
    let _ = std::str::from_utf8(bytes).map(parse_number);
});
