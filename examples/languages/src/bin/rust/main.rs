//! Compares our Rust lexer's token boundaries with those of rustc's, on files and folders.

mod token;

use std::process::ExitCode;

use lexgen_languages::{arguments, compare_files, first_difference};
use rustc_lexer::FrontmatterAllowed;
use token::Token;

fn main() -> ExitCode {
    compare_files(&arguments(), "rs", compare)
}

fn compare(source: &str) -> Result<(), String> {
    let ours: Vec<_> =
        Token::tokenize(source).iter().map(|(_, span)| (span.start, &source[span])).collect();
    let mut end = 0;
    let slice = |token: rustc_lexer::Token| {
        let start = end;
        end += token.len as usize;
        (start, &source[start..end])
    };
    first_difference(
        &ours,
        &rustc_lexer::tokenize(source, FrontmatterAllowed::No).map(slice).collect::<Vec<_>>(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_awkward_tokens() {
        let source = r####"/* a /* b */ c */ r##"x"#y"##z br"\" c"\"" r#fn 'a 'b' '\'' b'\x7f' '\u{1F980}' 'r#x
            1..2 1.max(2) 1. 1.0e-3f32 1e3 0x1e+3 0b1u8 1_000_u64 x.0.1 größe_名 #[a] /***/ //! end"####;
        assert_eq!(compare(source), Ok(()));
        assert!(Token::lexer(source).all(|item| item.is_ok()));
        assert_eq!(compare("/* /* */ r#\"open"), Ok(()));
    }

    #[test]
    fn all_sources_of_syn_and_regex_syntax() {
        let version = std::process::Command::new(env!("CARGO")).arg("-vV").output().unwrap().stdout;
        let host = std::str::from_utf8(&version)
            .unwrap()
            .lines()
            .find_map(|line| line.strip_prefix("host: "))
            .unwrap();
        let metadata = std::process::Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1", "--filter-platform", host])
            .output()
            .unwrap();
        let metadata: serde_json::Value = serde_json::from_slice(&metadata.stdout).unwrap();
        for name in ["syn", "regex-syntax"] {
            let packages = metadata["packages"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|package| package["name"] == name);
            let folders: Vec<_> = packages
                .map(|package| {
                    std::path::Path::new(package["manifest_path"].as_str().unwrap())
                        .with_file_name("")
                })
                .collect();
            assert_eq!(compare_files(&folders, "rs", compare), ExitCode::SUCCESS);
        }
    }
}
