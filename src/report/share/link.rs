//! The link's fragment: `vVERSION.PAYLOAD.CHECKSUM`.
//!
//! The payload is the project file, deflated and in URL-safe base 64. The checksum comes last, so
//! a link that is cut off can be told from one that is damaged, and no link ends in punctuation
//! that a chat program would leave out.

use super::{Design, ShareError, VERSION};
use crate::model::limits;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

pub const CHECKSUM_DIGITS: usize = 8;
/// Past this size a link is of little use, so time matters more than length.
const LARGEST_PACKED_TIGHTLY: usize = 100_000;

static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

impl Design {
    /// What follows the `#` of a link.
    pub fn to_fragment(&self) -> String {
        let stored = self.stored();
        let json = serde_json::to_vec(&stored).expect("every key is a string");
        let packed =
            compress_to_vec(&json, if json.len() <= LARGEST_PACKED_TIGHTLY { 9 } else { 2 });
        format!(
            "v{}.{}.{:08x}",
            stored.common.placemat,
            URL_SAFE_NO_PAD.encode(&packed),
            CRC_32.checksum(&packed)
        )
    }

    /// Reads a whole link, or just its fragment, even if mail has wrapped it over several lines.
    pub fn from_link(link: &str) -> Result<Self, ShareError> {
        let mut fragment = without_escaped_blanks(link.rsplit('#').next().unwrap_or_default());
        fragment.retain(|c| !c.is_whitespace() && !"\u{feff}<>\"'()".contains(c));
        let mut parts = fragment.trim_end_matches([',', ';', '!', '?']).split('.');

        let version =
            parts.next().and_then(|part| part.strip_prefix('v')).ok_or(ShareError::NotALink)?;
        match version.parse::<u32>() {
            Ok(1..=VERSION) => {}
            Ok(version) if version > VERSION => return Err(ShareError::Newer(version)),
            _ if version.is_empty() => return Err(ShareError::CutOff),
            _ => return Err(ShareError::NotALink),
        }
        let (payload, checksum) = parts.next().zip(parts.next()).ok_or(ShareError::CutOff)?;
        if checksum.len() < CHECKSUM_DIGITS {
            return Err(ShareError::CutOff);
        }
        let changed =
            || ShareError::Damaged("the link was changed on its way; copy it again".to_owned());
        let packed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| changed())?;
        if u32::from_str_radix(checksum, 16) != Ok(CRC_32.checksum(&packed)) {
            return Err(changed());
        }
        let json =
            decompress_to_vec_with_limit(&packed, limits::FILE_BYTES).map_err(
                |error| match error.status {
                    TINFLStatus::HasMoreOutput => ShareError::TooLarge,
                    _ => changed(),
                },
            )?;
        Self::from_project(str::from_utf8(&json).map_err(|_| changed())?)
    }
}

/// A browser escapes the blanks that it finds in an address.
pub fn without_escaped_blanks(fragment: &str) -> String {
    let escapes = ["%20", "%0A", "%0a", "%0D", "%0d", "%3E", "%3e"];
    escapes.iter().fold(fragment.to_owned(), |text, escape| text.replace(escape, ""))
}
