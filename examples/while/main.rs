//! Prints the tokens of a While program, one a line.
//!
//! `cargo run --example while -- FILE`; `-` is standard input, and no argument is a bundled program.

mod decode;
mod token;

use std::ffi::OsString;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use token::Token;

const USAGE: &str =
    "usage: while [FILE]\n\nPrints the tokens of a While program. `-` is standard input.";

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let (name, bytes) = match arguments.as_slice() {
        [] => ("fibonacci.while".into(), Ok(include_bytes!("programs/fibonacci.while").to_vec())),
        [flag] if flag == "-h" || flag == "--help" => {
            return exit(writeln!(io::stdout(), "{USAGE}").map(|()| 0));
        }
        [dash] if dash == "-" => ("<stdin>".into(), read_standard_input()),
        [path] => (path.to_string_lossy(), std::fs::read(path)),
        _ => return fail(USAGE),
    };
    match bytes.map_err(|error| error.to_string()).and_then(|bytes| decode::text(&bytes)) {
        Ok(source) => exit(print_tokens(&name, &source)),
        Err(cause) => fail(&format!("error: cannot read {name}: {cause}")),
    }
}

/// Returns the number of lexing errors.
fn print_tokens(name: &str, source: &str) -> io::Result<usize> {
    let mut output = BufWriter::new(io::stdout().lock());
    let (mut lexer, mut reporter) = (Token::lexer(source), lexgen::Reporter::new(source));
    let mut errors = 0;
    while let Some(item) = lexer.next() {
        match item {
            Ok(token) => writeln!(output, "{} {token:?}", lexer.line_column())?,
            Err(error) => {
                errors += 1;
                // So that tokens and errors keep their order on a terminal.
                output.flush()?;
                io::stderr()
                    .write_all(format!("{name}:{}\n", reporter.report(&error)).as_bytes())?;
            }
        }
    }
    if errors > 0 && source.contains('\0') {
        writeln!(io::stderr(), "note: if {name} is UTF-16 or UTF-32, save it as UTF-8")?;
    }
    output.flush().map(|()| errors)
}

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

fn exit(errors: io::Result<usize>) -> ExitCode {
    match errors {
        Ok(errors) => ExitCode::from(u8::from(errors > 0)),
        // The reader has gone, and the rest of the input is not known to be right.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::from(2),
        Err(error) => fail(&format!("error: cannot write: {error}")),
    }
}

fn fail(message: &str) -> ExitCode {
    _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(2)
}
