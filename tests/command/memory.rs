//! Jobs under a limit on memory.

use crate::{Run, finish, scratch, start_after};

/// Runs the command under `ulimit` with these arguments, which count in KiB.
fn limited(limit: &str, arguments: &str) -> Run {
    finish(start_after(&format!("ulimit {limit}"), arguments))
}

#[test]
fn a_job_that_cannot_fit_is_refused_with_its_estimate() {
    std::fs::write(scratch("memory-disc"), "0 0 0.9").unwrap();
    std::fs::write(scratch("memory-list"), "1\n".repeat(2_000_000)).unwrap();
    let claim = r#"{"format": 1, "degree": 9000000, "complete": true, "roots": [],
        "region": {"shape": "half-plane", "side": "left"}}"#;
    std::fs::write(scratch("memory-claim"), claim).unwrap();
    for arguments in [
        "roots -p x^9000000-x-1",
        "roots -p x^9000000-pi*x-1",
        "roots -p x^9000000-x-1 --relative-error 1e-30",
        "roots -p x^1000-x-1 --digits 1000000",
        "roots -p x^1000-2 --digits 1000000",
        "roots -p (x+1)^9000000+x",
        "roots -p (x+1)^16000*(x-3) --real",
        "roots memory-list --order ascending",
        "count -p x^9000000-x-1 --half-plane left",
        "factor -p x^9000000-x-1 --disc 0,0,2",
        "factor -p x^1000-x-1 --disc 0,0,2 --digits 1000000",
        "refine -p x^9000000-x-1 --discs memory-disc",
        "check -p x^9000000-x-1 --candidates memory-disc",
        "verify -p x^9000000-x-1 --answer memory-claim",
    ] {
        for (limit, name) in [("-v 200000", "ulimit -v"), ("-d 200000", "ulimit -d")] {
            let run = limited(limit, &format!("{arguments} --timeout 60"));
            let is_explained = run.err.contains("B of memory") && run.err.contains(name);
            assert!(run.status == 2 && is_explained && run.out.is_empty(), "{arguments}: {run:?}");
        }
    }
}

#[test]
fn a_job_that_fits_is_answered() {
    for (arguments, roots) in [
        ("-p x^9000000-x-1 --disc 1,0,1e-6", 3),
        ("-p x^9000000*(x-1)", 2),
        ("-p (3x-1)^500 --digits 300000", 1),
        ("-p x^100000-x-1 --threads 64", 100_000),
    ] {
        let answer = limited("-v 100000", &format!("roots {arguments} --format json")).json(0);
        assert_eq!(answer["roots"].as_array().unwrap().len(), roots);
    }
}

#[test]
fn memory_that_runs_out_unforeseen_is_no_abort() {
    // An endless input fails in the allocator. The constants are refused as they are made.
    let sum = (3..30).map(|k| format!("2^60000000*x^{k}")).collect::<Vec<_>>().join("+");
    for (input, words) in
        [("- </dev/zero", "out of memory"), (&format!("-p '{sum}'"), "MB of memory")]
    {
        let run = finish(start_after(&format!("ulimit -v 40000; exec \"$0\" roots {input}"), ""));
        assert!(run.status == 2 && run.err.contains(words), "{run:?}");
    }
}
