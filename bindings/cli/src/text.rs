//! Turns a file's bytes into text with `\n` line ends, whichever way it was saved.
//!
//! A byte-order mark decides the encoding. Without one, zero bytes on one side of each pair mark
//! UTF-16. The rest is UTF-8, in which any bytes that do not belong are taken as Windows-1252: falling
//! back for a whole file would turn its sound `x²` into the variable `xÂ`, squared.

use crate::failure::{Failure, Result};
use crate::{output, progress};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Reads a file of at most `megabytes`.
pub fn read_file(path: &Path, megabytes: u64) -> Result<String> {
    let bytes = File::open(path).and_then(|file| {
        let size = file.metadata()?.len();
        read_at_most(file, size, megabytes)
    });
    to_text(bytes, &path.display().to_string())
}

/// Reads standard input, up to `megabytes`.
pub fn read_standard_input(megabytes: u64) -> Result<String> {
    to_text(progress::paused(|| read_at_most(io::stdin().lock(), 0, megabytes)), "standard input")
}

/// `size` is what the source says it holds. Pipes and devices say 0.
fn read_at_most(source: impl Read, size: u64, megabytes: u64) -> io::Result<Vec<u8>> {
    let (most, mut bytes) = (megabytes.saturating_mul(1_000_000), Vec::new());
    if size <= most {
        bytes.try_reserve_exact(size as usize)?;
        if source.take(most.saturating_add(1)).read_to_end(&mut bytes)? as u64 <= most {
            return Ok(bytes);
        }
    }
    Err(io::Error::other(format!("its size is past the limit of {megabytes} MB; raise it with --max-input")))
}

fn to_text(bytes: io::Result<Vec<u8>>, name: &str) -> Result<String> {
    let bytes = bytes.map_err(|error| Failure::input(format!("cannot read {name}: {error}")))?;
    let text = decode(bytes, name).map_err(|failure| failure.within(name))?;
    if text.contains('\0') {
        let cause = "this is not text in UTF-8, UTF-16 or Windows-1252: it holds zero bytes";
        return Err(Failure::input(cause).within(name));
    }
    Ok(with_plain_line_ends(text))
}

fn decode(mut bytes: Vec<u8>, name: &str) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
    bytes.drain(..mark);
    if encoding != UTF_8 {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        let cause = || format!("this begins as {} text, but is damaged or cut short", encoding.name());
        return text.map(String::from).ok_or_else(|| Failure::input(cause()));
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
        let (bytes, mut text) = (error.as_bytes(), String::new());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
        if !text.contains('\0') {
            let before = &text[..error.utf8_error().valid_up_to()];
            let line = with_plain_line_ends(before.to_owned()).matches('\n').count() + 1;
            output::warn(format_args!("{name}: line {line} is not UTF-8, and is read as Windows-1252"));
        }
        text
    }))
}

/// Digits, operators and line ends are ASCII, so in UTF-16 they all have a zero on the same side.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |side: usize| bytes.iter().take(4096).skip(side).step_by(2).filter(|&&b| b == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even => UTF_16LE,
        (even, odd) if even > 4 * odd => UTF_16BE,
        _ => UTF_8,
    }
}

/// Makes every line end a `\n`. Read as blanks, the others would run two lines into one.
pub fn with_plain_line_ends(mut text: String) -> String {
    const OTHERS: [char; 6] = ['\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];
    // DOS programs end a file with this mark.
    text.truncate(text.trim_end_matches('\x1a').len());
    if OTHERS.iter().any(|&end| text.contains(end)) {
        text = text.replace("\r\n", "\n").replace(OTHERS, "\n");
    }
    text
}
