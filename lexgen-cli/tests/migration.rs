//! Generated files of another format: their error, and generating them again.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const MAIN: &str = r#"mod token;

fn main() {
    for (item, span) in token::Token::lexer("7 \"ab\" 300?").spanned() {
        print!("{:?} {span:?}; ", item.map_err(|error| error.to_string()));
    }
}
"#;

/// What `MAIN` printed with lexgen 0.1.
const ITEMS: &str = "Ok(Int(7)) 0..1; Ok(Quote) 2..3; Ok(Chars(2)) 3..5; Ok(Quote) 5..6; \
    Err(\"invalid Int: number too large to fit in target type at bytes 7..10\") 7..10; \
    Err(\"no rule matches at bytes 10..11\") 10..11; ";

/// A crate that has only the run-time library.
struct User(PathBuf);

impl User {
    fn new() -> User {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("migration");
        let library = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2021\"\n[dependencies]\n\
             lexgen-dfa = {{ path = {library:?}, default-features = false }}\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        for (name, text) in [
            ("Cargo.toml", manifest.as_str()),
            ("rules.rs", include_str!("migration/rules.rs")),
            ("src/main.rs", MAIN),
            ("src/token.rs", include_str!("migration/generated_by_0_1.rs")),
        ] {
            fs::write(folder.join(name), text).unwrap();
        }
        User(folder)
    }

    fn run(&self, program: &str, arguments: &str) -> Output {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).env("CARGO_TARGET_DIR", self.0.join("target"));
        command.env("CARGO_TERM_COLOR", "never").current_dir(&self.0).output().unwrap()
    }

    fn lexgen(&self, arguments: &str) -> bool {
        self.run(env!("CARGO_BIN_EXE_lexgen"), arguments).status.success()
    }

    fn first_error(&self) -> String {
        let log = String::from_utf8(self.run(env!("CARGO"), "build --offline").stderr).unwrap();
        log.lines().find(|line| line.starts_with("error")).unwrap_or(&log).replace('\\', "/")
    }
}

#[test]
fn a_file_of_another_format_is_refused_and_can_be_generated_again() {
    let user = User::new();
    let error = user.first_error();
    assert!(
        error.contains("generate it again with `lexgen expand RULES.rs -o src/token.rs`"),
        "{error}"
    );

    assert!(!user.lexgen("expand rules.rs -o src/token.rs --check"));
    assert!(user.lexgen("expand rules.rs -o src/token.rs"));
    assert!(user.lexgen("expand ./src/../rules.rs -o src/token.rs --check"));
    let output = user.run(env!("CARGO"), "run --offline");
    assert_eq!(String::from_utf8_lossy(&output.stdout), ITEMS, "{output:?}");

    let file = user.0.join("src/token.rs");
    let rust = fs::read_to_string(&file).unwrap();
    let header = rust.lines().next().unwrap();
    assert!(header.contains(" format ") && header.contains("from \"rules.rs\""), "{header}");
    fs::write(
        file,
        rust.replace("check_format!(", "check_format!(99").replace("::Tables", "::Later"),
    )
    .unwrap();
    let error = user.first_error();
    assert!(
        error.contains("generate it again with `lexgen expand rules.rs -o src/token.rs`"),
        "{error}"
    );
}
