//! The rules. They use only what every generator has: literals and plain regexes.

use crate::{Gives, Grammar, Pattern, Rule, package_folder};

const BLANKS: &str = r"[ \t\r\n]+";
const LINE_COMMENT: &str = r"//[^\n]*";
const BLOCK_COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";
const UNICODE_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";

/// The keywords that the generated SQL uses most.
const COMMON_SQL: &str = "ALL AND AS ASC BETWEEN BY CASE COUNT CREATE DEFAULT DELETE DESC DISTINCT ELSE END EXISTS FROM GROUP \
    HAVING IN INNER INSERT INTEGER INTO IS JOIN KEY LEFT LIKE LIMIT NOT NULL ON OR ORDER PRIMARY SELECT SET SUM TABLE THEN \
    UNION UPDATE VALUES VARCHAR WHEN WHERE";

pub fn all() -> Vec<Grammar> {
    vec![c(), rust(), json(), while_language(), sql()]
}

fn c() -> Grammar {
    Grammar::new("c")
        .regexes(Gives::Nothing, &[r"[ \t\r\n\x0C]+", r"\\\r?\n", LINE_COMMENT, BLOCK_COMMENT])
        .literals(
            "auto break case char const continue default do double else enum extern float for goto if inline int long register \
             restrict return short signed sizeof static struct switch typedef union unsigned void volatile while",
        )
        .literals("... >>= <<= += -= *= /= %= &= ^= |= >> << ++ -- -> && || <= >= == != ; { } , : = ( ) [ ] . & ! ~ - + * / % < > ^ | ? # ##")
        .regexes(
            Gives::Token,
            &[
                "[A-Za-z_][A-Za-z0-9_]*",
                "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*",
                r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?",
                r#""([^"\\\n]|\\(.|\n))*""#,
                r"'([^'\\\n]|\\.)+'",
            ],
        )
}

fn rust() -> Grammar {
    Grammar::new("rust")
        .regexes(Gives::Nothing, &[BLANKS, LINE_COMMENT, BLOCK_COMMENT])
        .literals(
            "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut \
             pub ref return self Self static struct super trait true type unsafe use where while",
        )
        .literals("... ..= <<= >>= :: -> => == != <= >= && || += -= *= /= %= ^= &= |= << >> .. + - * / % ^ ! & | = < > @ . , ; : # $ ? ~ ( ) [ ] { }")
        .regexes(Gives::Lexeme, &[UNICODE_NAME, r#"b?"([^"\\]|\\(.|\n))*""#])
        .regexes(
            Gives::Token,
            &[
                "'[A-Za-z_][A-Za-z0-9_]*",
                r"b?'([^'\\\n]|\\.|\\x[0-9a-fA-F]+|\\u\{[0-9a-fA-F]+\})'",
                r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##,
                "[0-9][0-9a-zA-Z_]*",
                r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?",
            ],
        )
}

fn json() -> Grammar {
    Grammar::new("json")
        .regexes(Gives::Nothing, &[BLANKS])
        .literals("true false null { } [ ] : ,")
        .regexes(
            Gives::Token,
            &[
                r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
                r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
            ],
        )
}

fn while_language() -> Grammar {
    Grammar::new("while_language")
        .regexes(Gives::Nothing, &[BLANKS, LINE_COMMENT])
        .literals("while if then else do for to upto true false read write skip break")
        .literals("+ - * / % == != < > <= >= := && || += -= *= ( ) { } ;")
        .regexes(Gives::Lexeme, &["[A-Za-z][A-Za-z0-9_]*", "0|[1-9][0-9]*", r#""[^"]*""#])
}

pub fn sql() -> Grammar {
    let mut grammar =
        Grammar::new("sql").regexes(Gives::Nothing, &[BLANKS, r"--[^\n]*", BLOCK_COMMENT]);
    grammar.rules.extend(
        sql_keywords()
            .into_iter()
            .map(|word| Rule { pattern: Pattern::NoCase(word), gives: Gives::Token }),
    );
    grammar.literals("<> <= >= != || :: = < > + - * / % ( ) , ; .").regexes(
        Gives::Token,
        &["[A-Za-z_][A-Za-z0-9_]*", r"[0-9]+(\.[0-9]+)?", "'([^']|'')*'", r#""[^"]+""#],
    )
}

/// 500 keywords: the common ones, then every other one of those that the `sqlparser` crate knows.
pub fn sql_keywords() -> Vec<String> {
    let source = std::fs::read_to_string(package_folder("sqlparser").join("src/keywords.rs"))
        .expect("sqlparser lists its keywords");
    let is_keyword =
        |word: &&str| word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_');
    let listed = source.lines().filter_map(|line| line.trim().strip_suffix(',')).filter(is_keyword);
    let common: Vec<&str> = COMMON_SQL.split_whitespace().collect();
    let others = listed.filter(|word| !common.contains(word)).step_by(2);
    let keywords: Vec<String> =
        common.iter().copied().chain(others).take(500).map(str::to_owned).collect();
    assert_eq!(keywords.len(), 500);
    keywords
}

/// 40 literals and a Unicode identifier.
pub fn for_build_times() -> Grammar {
    Grammar::new("small")
        .regexes(Gives::Nothing, &[BLANKS])
        .literals("as break const continue else enum false fn for if impl in let loop match mod mut pub return struct")
        .literals("+ - * / % = == != < > <= >= && || ( ) { } ; ,")
        .regexes(Gives::Lexeme, &[UNICODE_NAME])
}

impl Grammar {
    fn new(name: &'static str) -> Grammar {
        Grammar { name, rules: Vec::new() }
    }

    fn literals(mut self, words: &str) -> Grammar {
        self.rules.extend(
            words.split_whitespace().map(|word| Rule {
                pattern: Pattern::Literal(word.to_owned()),
                gives: Gives::Token,
            }),
        );
        self
    }

    fn regexes(mut self, gives: Gives, regexes: &[&'static str]) -> Grammar {
        self.rules
            .extend(regexes.iter().map(|regex| Rule { pattern: Pattern::Regex(regex), gives }));
        self
    }
}
