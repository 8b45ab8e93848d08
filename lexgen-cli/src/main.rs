//! The `lexgen` command: parses `arguments`, runs one of `commands`, and turns the result into an exit status.

#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod failure;
mod input;
mod logos_version;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::Command;
use clap::Parser;
use commands::Answer;
use failure::Failure;

/// The stack size of the thread that does the work. The libraries that read Rust recurse as deep as the input nests.
const STACK: usize = 256 << 20;

fn main() -> ExitCode {
    let command = Command::parse();
    let worker = std::thread::Builder::new().stack_size(STACK).spawn(move || run(command));
    match worker
        .map_err(|cause| Failure::CannotRun(format!("cannot start a thread: {cause}")))
        .and_then(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => failure.report(),
    }
}

fn run(command: Command) -> Result<Answer, Failure> {
    let mut output = BufWriter::new(Output(io::stdout().lock()));
    let answer = commands::run(command, &mut output);
    output.flush()?;
    answer
}

/// Standard output that ignores a closed pipe, so that a command still runs to its end and gives its exit status.
struct Output(io::StdoutLock<'static>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(result: io::Result<T>, if_closed: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(if_closed),
        result => result,
    }
}
