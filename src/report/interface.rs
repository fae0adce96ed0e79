//! The command line and the page have different names for the same settings.

/// Where a message is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interface {
    CommandLine,
    Page,
}

/// Each phrase with a flag that a message may have, and the same with the page's control.
const PHRASES: [(&str, &str); 4] = [
    ("(--objective wire)", "(set Objective, under More options)"),
    ("a larger --whitespace or --outline", "more White space or a larger Outline"),
    ("or --rotate", "or Rotation"),
    ("a higher --effort", "more Effort"),
];

impl Interface {
    /// Puts a message that names flags into this interface's words.
    pub fn reword(self, message: String) -> String {
        let phrases = PHRASES.iter().filter(|_| self == Self::Page);
        phrases.fold(message, |message, (flag, control)| message.replace(flag, control))
    }
}
