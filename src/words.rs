//! Wording that answers, verdicts and messages share.

/// "1 root", "2 roots".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
