use encircle::{Order, Reader, read_candidates, read_discs};

/// The same text, saved in each common way.
fn saved(text: &str) -> Vec<Vec<u8>> {
    let texts = [
        text.to_owned(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \n\n"),
        text.replace('-', "\u{2212}").replace(' ', "\u{a0}"),
        format!("\u{feff}{text}"),
        format!("\u{1b}[0;35m{text}\u{1b}[0m"),
    ];
    let mut files = vec![[b"# caf\xe9 \x82\xa0\n", text.as_bytes()].concat()];
    for text in texts {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        files.push(text.into_bytes());
    }
    files
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let reader = Reader::new().order(Order::Ascending);
    for text in
        ["x^2 - 2\n", "p = x*x\np - 2", "-2\n0\n1\n", "Degree=2;\nReal;\n-2 0 1", "dri 0 2\n-2 0 1"]
    {
        for file in saved(text) {
            let input =
                reader.polynomial(&file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
            assert_eq!(crate::stored(&input.polynomial), crate::ascending([-2, 0, 1]), "{file:?}");
        }
    }
    let table = "re,im,radius\n-1.5,2,1e-3\n3,-4,0\n";
    for file in saved(table) {
        assert_eq!(read_candidates(&file), Ok(read_candidates(b"-1.5+2i\n3-4i").unwrap()));
        assert_eq!(read_discs(&file), Ok(read_discs(b"-1.5 2 0.001\n3 -4 0").unwrap()));
    }
}

#[test]
fn a_sign_in_an_unknown_code_page_is_never_dropped() {
    let reader = Reader::new().order(Order::Ascending);
    let windows = reader.polynomial(b"x\xb2 \x96 2").unwrap();
    assert_eq!(crate::stored(&windows.polynomial), crate::ascending([-2, 0, 1]));
    for file in
        [&b"\xd02\n0\n1"[..], b"x^2 \x81\x7c 2", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"\xff\xfex"]
    {
        assert!(reader.polynomial(file).is_err(), "{file:?}");
    }
}
