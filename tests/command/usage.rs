//! Bad usage, bad input, help and completions.

use crate::{feed, finish, run, scratch, start};

#[test]
fn bad_usage_has_status_2_and_names_its_cause() {
    for (arguments, cause) in [
        ("", "Usage"),
        ("roots", "INPUT"),
        ("roots a.pol -p x", "cannot be used with"),
        ("roots no-such-file.pol", "no-such-file.pol"),
        ("roots x^2-2", "use -p"),
        ("roots -p 0", "zero"),
        ("roots -p x --digits -5", "--digits"),
        ("roots -p x --digits 4000000000", "limit"),
        ("roots -p x --timeout -1", "seconds"),
        ("roots -p x --timeout nan", "seconds"),
        ("roots -p x --max-bits 10", "53"),
        ("roots -p x --cluster-radius -1", "positive"),
        ("roots -p x --disc 0,1", "3 numbers"),
        ("roots -p x --disc 0,0,-1", "negative"),
        ("roots -p x --box 1,0,0,1", "above"),
        ("roots -p x --interval 0,1/0", "--interval"),
        ("roots -p x --real --half-plane left", "only `factor`"),
        ("roots -p x --plot nowhere/roots.svg", "folder"),
        ("roots -p x --plot roots.png", "SVG"),
        ("roots -p [1,0,-2]", "order"),
        ("count -p x", "region is needed"),
        ("factor -p x", "region is needed"),
        ("check - --candidates -", "one standard input"),
    ] {
        let refused = run(arguments);
        assert!(refused.err.contains(cause), "{arguments}: {refused:?}");
        assert_eq!((refused.status, refused.out.as_str()), (2, ""), "{arguments}");
    }
}

#[test]
fn a_syntax_error_shows_its_file_line_and_column() {
    std::fs::write(scratch("broken.txt"), "p = x + 1\r\np^2 + $\r\n").unwrap();
    let message = run("roots broken.txt").err;
    assert!(message.starts_with("error: broken.txt, line 2, column 7: "), "{message}");
    assert!(message.ends_with("\n2 | p^2 + $\n  |       ^\n"), "{message}");
}

#[test]
fn a_long_line_is_shown_around_its_fault() {
    let message = feed("roots -", &format!("{0}${0}1", "x + ".repeat(1000))).err;
    let lines: Vec<_> = message.lines().collect();
    assert!(lines[0].contains("standard input, line 1, column 4001") && lines[1].len() < 100);
    assert_eq!(lines[1].find('$'), lines[2].find('^'));
}

#[test]
fn a_list_follows_its_stated_order() {
    let root = |order| feed(&format!("roots - --order {order} --format json"), "-1 4").json(0);
    assert_eq!(root("ascending")["roots"][0]["re"], "0.25");
    assert_eq!(root("descending")["roots"][0]["re"], "4");
}

#[test]
fn every_command_has_help_with_examples_and_completions() {
    let script = run("completions bash").out;
    for command in ["", "roots", "count", "refine", "factor", "check", "verify", "completions"] {
        let help = run(&format!("{command} --help"));
        assert!(help.status == 0 && help.out.contains(&format!("encircle {command}")));
        assert!(help.out.contains("Example") && script.contains(command));
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for arguments in ["roots -p x^3000-2", "completions zsh"] {
        let mut child = start(arguments);
        drop(child.stdout.take());
        let ended = finish(child);
        assert_eq!((ended.status, ended.err.as_str()), (0, ""));
    }
}
