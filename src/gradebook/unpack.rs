//! Opens zips, and the zips that students put inside them. Nothing is written to a disk.

use super::names::{is_attachment, is_litter, is_zip};
use crate::model::limits;
use std::io::{Cursor, Read};
use zip::ZipArchive;
use zip::result::ZipError;

/// A file as a teacher gives it.
pub struct Upload {
    /// With `/` between its folders, and after an empty folder. Pasted text has none.
    pub path: String,
    /// Or why it could not be read. An attachment's bytes are not needed.
    pub bytes: Result<Vec<u8>, String>,
}

/// The most bytes that a file of this name may have.
pub fn size_limit(path: &str) -> usize {
    if is_zip(path) { limits::ZIP_BYTES } else { limits::FILE_BYTES }
}

/// What is left of the limits. The zips inside a zip share them with it.
struct Allowance {
    files: usize,
    bytes: u64,
}

/// Gives `take` a file, or else each file inside it. A zip that is refused comes with the cause.
pub fn unpack(upload: Upload, take: &mut dyn FnMut(Upload)) {
    let mut allowance = Allowance { files: limits::ZIP_FILES, bytes: limits::ZIP_BYTES as u64 };
    unpack_within(upload, 1, &mut allowance, take);
}

fn unpack_within(upload: Upload, depth: usize, left: &mut Allowance, take: &mut dyn FnMut(Upload)) {
    let (true, Ok(bytes)) = (is_zip(&upload.path), &upload.bytes) else { return take(upload) };
    let (mut archive, members) = match open(bytes, depth, left) {
        Ok(opened) => opened,
        Err(cause) => return take(Upload { bytes: Err(cause), ..upload }),
    };
    // It stands for a student even if it is empty.
    take(Upload { path: format!("{}/", upload.path), bytes: Ok(Vec::new()) });
    for member in members {
        let bytes = read(&mut archive, &member);
        let path = format!("{}/{}", upload.path, member.path);
        unpack_within(Upload { path, bytes }, depth + 1, left, take);
    }
}

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

struct Member {
    index: usize,
    path: String,
    /// As the zip states it. It is 0 for a file that will not be unpacked.
    size: u64,
}

/// Lists a zip, and holds it to the limits before anything is unpacked.
fn open<'a>(
    bytes: &'a [u8],
    depth: usize,
    left: &mut Allowance,
) -> Result<(Archive<'a>, Vec<Member>), String> {
    if depth > limits::ZIP_NESTING {
        return Err(format!(
            "this zip is past the limit of {} zips inside each other",
            limits::ZIP_NESTING
        ));
    }
    let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let too_many = || format!("this zip is past the limit of {} files", limits::ZIP_FILES);
    let files = left.files.checked_sub(archive.len()).ok_or_else(too_many)?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index).map_err(damaged)?;
        // Windows PowerShell parts folders with a backslash.
        let path = entry.name().map_err(damaged)?.replace('\\', "/");
        let size = if is_attachment(&path) { 0 } else { entry.size() };
        if !path.split('/').any(is_litter) {
            members.push(Member { index, path, size });
        }
    }
    let too_large =
        || format!("this zip unpacks to more than the limit of {} MB", limits::ZIP_BYTES >> 20);
    let bytes = members.iter().try_fold(left.bytes, |left, it| left.checked_sub(it.size));
    *left = Allowance { files, bytes: bytes.ok_or_else(too_large)? };
    Ok((archive, members))
}

fn read(
    archive: &mut Archive,
    &Member { index, ref path, size }: &Member,
) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    if size > size_limit(path) as u64 {
        return Err(format!("it is past the limit of {} MB", size_limit(path) >> 20));
    } else if size > 0 {
        // One byte more is asked for, so that the checksum is reached, or a false size is found out.
        let mut file = archive.by_index(index).map_err(damaged)?.take(size + 1);
        file.read_to_end(&mut bytes).map_err(|error| damaged(error.into()))?;
    }
    if bytes.len() as u64 == size { Ok(bytes) } else { Err("its zip states a false size".into()) }
}

fn damaged(error: ZipError) -> String {
    format!("the zip cannot be read, so it may be cut off or have a password: {error}")
}
