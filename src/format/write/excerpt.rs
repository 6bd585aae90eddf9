//! Showing the place of an error in the text that caused it.

use crate::error::Error;
use crate::format::read::decode;

/// The most characters shown on each side of the place.
const REACH: usize = 40;

impl Error {
    /// The line of `source` that the error names, with a caret under its column.
    ///
    /// Returns `None` if the error has no place, or `source` has no such line.
    ///
    /// ```
    /// let source = b"x^2 + $";
    /// let error = encircle::Reader::new().polynomial(source).unwrap_err();
    /// assert_eq!(error.excerpt(source).unwrap(), "1 | x^2 + $\n  |       ^");
    /// ```
    pub fn excerpt(&self, source: impl AsRef<[u8]>) -> Option<String> {
        let (line, column) = self.place()?;
        let text = decode(source.as_ref()).ok().filter(|text| !text.is_empty())?;
        let skipped = column.saturating_sub(1 + REACH);
        let mut rest = text.split('\n').nth(line.checked_sub(1)?)?.trim_end().chars().skip(skipped);
        // A control character would move the caret, or command the terminal.
        let visible = |letter: char| if letter.is_control() { ' ' } else { letter };
        let shown: String = rest.by_ref().take(2 * REACH).map(visible).collect();
        let cut = |is_cut: bool| if is_cut { "..." } else { "" };
        let (before, after) = (cut(skipped > 0), cut(rest.next().is_some()));
        let (margin, caret) = (line.to_string().len(), before.len() + column - skipped);
        Some(format!("{line} | {before}{shown}{after}\n{:margin$} | {:>caret$}", "", "^"))
    }
}
