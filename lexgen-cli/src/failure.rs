//! Errors, warnings and notes on standard error. A command that ends early returns a [`Failure`], and `main` reports it
//! and exits with its status.

use std::io::{self, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_core::FaultKind;
use lexgen_core::toolkit::{LimitPassed, Warning};

pub enum Failure {
    /// The command could not do its work.
    CannotRun(String),
    /// Faults in the text `source`, which is called `name`.
    Faults {
        name: String,
        source: String,
        error: lexgen_core::Error,
        status: u8,
        /// The text came from the command line, where limits are flags.
        has_flags: bool,
        note: Option<&'static str>,
    },
}

impl Failure {
    /// Faults in a Rust file. They have status 1, a "no", since they are what `check` and `expand --check` look for.
    /// Any other problem, such as a passed limit, has status 2.
    pub fn in_file(name: String, source: &str, error: lexgen_core::Error) -> Failure {
        let is_trouble = error.faults().iter().any(|fault| fault.kind != FaultKind::Invalid);
        Failure::Faults {
            name,
            source: source.to_owned(),
            error,
            status: if is_trouble { 2 } else { 1 },
            has_flags: false,
            note: None,
        }
    }

    /// Faults in a pattern from the command line. `is_rule` says that `source` would be right as a whole rule.
    pub fn in_pattern(source: &str, error: lexgen_core::Error, is_rule: bool) -> Failure {
        let note = "this command takes a pattern, not a rule; `lexgen tokens` runs rules";
        Failure::Faults {
            name: "pattern".to_owned(),
            source: source.to_owned(),
            error,
            status: 2,
            has_flags: true,
            note: is_rule.then_some(note),
        }
    }

    /// Gives faults the status 2, for the commands in which status 1 means something else.
    pub fn into_trouble(mut self) -> Failure {
        if let Failure::Faults { status, .. } = &mut self {
            *status = 2;
        }
        self
    }

    pub fn report(self) -> ExitCode {
        match self {
            Failure::CannotRun(message) => {
                show(Group::with_title(Level::ERROR.primary_title(message)));
                ExitCode::from(2)
            }
            Failure::Faults { name, source, error, status, has_flags, note: last_word } => {
                for fault in error.faults() {
                    let message = match fault.kind.option().filter(|_| has_flags) {
                        Some(option) => fault
                            .message
                            .replace(&format!("`{option}`"), &format!("`{}`", flag(option))),
                        None => fault.message.clone(),
                    };
                    show(match fault.span.clone() {
                        Some(span) => Group::with_title(Level::ERROR.primary_title(message))
                            .element(
                                Snippet::source(&source)
                                    .path(&name)
                                    .annotation(AnnotationKind::Primary.span(span)),
                            ),
                        None => Group::with_title(
                            Level::ERROR.primary_title(format!("{name}: {message}")),
                        ),
                    });
                }
                if let Some(message) = last_word {
                    note(message);
                }
                ExitCode::from(status)
            }
        }
    }
}

fn flag(option: &str) -> String {
    format!("--{}", option.replace('_', "-"))
}

/// Shows `warning` at its place in the text `source`, which is called `name`.
pub fn warn(name: &str, source: &str, warning: Warning) {
    let place = AnnotationKind::Primary.span(warning.span);
    let title = Level::WARNING.primary_title(warning.message);
    show(Group::with_title(title).element(Snippet::source(source).path(name).annotation(place)));
}

pub fn note(message: &str) {
    show(Group::with_title(Level::NOTE.primary_title(message)));
}

/// Prints `report`. `anstream` drops the colours unless standard error is a terminal that wants them.
fn show(report: Group<'_>) {
    _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[report]));
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::CannotRun(format!("cannot write the output: {error}"))
    }
}

impl From<LimitPassed> for Failure {
    fn from(limit: LimitPassed) -> Failure {
        Failure::CannotRun(format!(
            "the pattern {limit}; simplify it or raise `{}`",
            flag(limit.option())
        ))
    }
}
