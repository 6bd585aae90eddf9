use encircle::{ErrorKind, Order, Reader, read_candidates, read_discs};

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn input_past_a_limit_is_refused() {
    on_a_small_stack(|| {
        let tiny_first = format!("1e-999999{}", " 1".repeat(10_000));
        for text in [
            &"(".repeat(200_000),
            &format!("{}1, 2", "[".repeat(200_000)),
            &"repeat 1 {".repeat(200_000),
            &"1e9999999*x + ".repeat(1000),
            &tiny_first,
            "9^9^9^9",
            "x^9^9^9",
            "x + 1e99999999999",
            "1 2 1e99999999999",
            "x + exp(exp(100))",
            "x + pi^(10^18)",
            "x^(2^62) * x",
            "dri 0 100000000000 1 2",
            "Degree=100000000000; Real; 1 2",
            "power,coefficient\n100000000000,1",
            "p = x; repeat 100 { p = p^2 }; p",
            "p = x; repeat 100000 { repeat 100000 { p = p + 1 } }; p",
            "repeat 1e30 { }; x",
            "s = 0; k = 0; repeat 5000 { k = k + 1; s = s + 1/(x - k) }; s",
            "(1/x)^(2^62) / x",
            "c = 3; repeat 100 { c = c^2 }; x - c",
        ] {
            let outcome = Reader::new().order(Order::Ascending).polynomial(text.as_bytes());
            let error = outcome.map(drop).expect_err(text);
            assert_eq!(error.kind(), ErrorKind::Limit, "{text:.60}: {error}");
        }
    });
}

#[test]
fn deep_input_within_the_limits_needs_no_stack() {
    on_a_small_stack(|| {
        let depth = 50_000;
        for (text, degree) in [
            (format!("{}x{}", "(".repeat(depth), ")".repeat(depth)), 1),
            (format!("{}x", "-".repeat(depth)), 1),
            (format!("x{}", "^1".repeat(depth)), 1),
            (format!("{}1{}", "(".repeat(depth), "*x + 1)".repeat(depth)), depth as u64),
            (format!("p = x; {} p = p*x {}; p", "repeat 1 {".repeat(depth), "}".repeat(depth)), 2),
        ] {
            assert_eq!(text.parse::<encircle::Polynomial>().unwrap().degree(), degree);
        }
        let nested = format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
        assert_eq!(read_candidates(nested.as_bytes()).unwrap().len(), 1);
        assert!(read_discs(format!("{{\"roots\": {nested}}}").as_bytes()).is_err());
    });
}
