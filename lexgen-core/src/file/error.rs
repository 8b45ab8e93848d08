//! The public [`Error`] of `generate` and the toolkit. Its faults have lines, columns and offsets in place of the
//! compiler's spans; `Source::error` converts them.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::diagnostic::{FaultKind, Problem};

/// One or more faults in a definition or a pattern.
///
/// `Debug` prints the same as `Display`, so that it reads well from a build script's `main`.
#[derive(Clone)]
pub struct Error {
    file: Option<PathBuf>,
    faults: Vec<Fault>,
}

/// One fault.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// What sort of fault it is.
    pub kind: FaultKind,
    /// The cause and the fix.
    pub message: String,
    /// The bytes at fault in the text that was given, if the fault has a place.
    pub span: Option<Range<usize>>,
    /// Nothing is wrong but that a limit was passed.
    pub is_limit: bool,
    /// The line and column of `span`, from 1.
    pub(crate) position: Option<(usize, usize)>,
}

impl Fault {
    /// A fault with no place.
    pub(crate) fn new(Problem { kind, message }: Problem) -> Fault {
        Fault { kind, message, span: None, is_limit: kind.is_limit(), position: None }
    }
}

impl Error {
    pub(crate) fn new(mut faults: Vec<Fault>) -> Error {
        faults.sort_by_key(|fault| fault.position);
        Error { file: None, faults }
    }

    /// An error of one fault, which has no place.
    pub(crate) fn plain(problem: Problem) -> Error {
        Error::new(vec![Fault::new(problem)])
    }

    pub(crate) fn in_file(self, file: &Path) -> Error {
        Error { file: Some(file.to_owned()), ..self }
    }

    /// The faults, in the order of the text.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |fault: &Fault| {
            let file = self.file.iter().map(|file| format!("{}:", file.display()));
            let place: String = file
                .chain(fault.position.map(|(line, column)| format!("{line}:{column}:")))
                .collect();
            format!("{place} {}", fault.message).trim_start().to_owned()
        };
        f.write_str(&self.faults.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
