//! The command line and the page have different names for the same settings.

/// Where a message is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interface {
    CommandLine,
    Page,
}

impl Interface {
    /// Picks the words that name a setting by its flag, or those that name it by its control.
    pub fn pick<'a>(self, flag: &'a str, control: &'a str) -> &'a str {
        match self {
            Self::CommandLine => flag,
            Self::Page => control,
        }
    }
}
