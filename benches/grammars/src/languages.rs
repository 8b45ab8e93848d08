//! The rules. They use only what every generator has: literals and plain regexes.

use crate::{Gives, Grammar, Pattern, Rule, package_folder};

pub const BLANKS: &str = r"[ \t\r\n]+";
pub const LINE_COMMENT: &str = r"//[^\n]*";
const BLOCK_COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";
pub const UNICODE_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";
pub const RUST_STRING: &str = r#"b?"([^"\\]|\\(.|\n))*""#;
pub const RUST_CHAR: &str = r"b?'([^'\\\n]|\\.|\\x[0-9a-fA-F]+|\\u\{[0-9a-fA-F]+\})'";
pub const RUST_LIFETIME: &str = "'[A-Za-z_][A-Za-z0-9_]*";
pub const RUST_INTEGER: &str = "[0-9][0-9a-zA-Z_]*";

/// With 500 keywords, rustc takes minutes to optimise what logos writes.
pub const FEW_KEYWORDS: usize = 60;

/// The keywords that the generated SQL uses most.
const COMMON_SQL: &str = "ALL AND AS ASC BETWEEN BY CASE COUNT CREATE DEFAULT DELETE DESC DISTINCT ELSE END EXISTS FROM GROUP \
    HAVING IN INNER INSERT INTEGER INTO IS JOIN KEY LEFT LIKE LIMIT NOT NULL ON OR ORDER PRIMARY SELECT SET SUM TABLE THEN \
    UNION UPDATE VALUES VARCHAR WHEN WHERE";

pub fn all() -> Vec<Grammar> {
    vec![c(), rust(), json(), while_language(), sql(FEW_KEYWORDS)]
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
    rust_literals(
        Grammar::new("rust").regexes(Gives::Nothing, &[BLANKS, LINE_COMMENT, BLOCK_COMMENT]),
    )
    .regexes(Gives::Lexeme, &[UNICODE_NAME, RUST_STRING])
    .regexes(
        Gives::Token,
        &[
            RUST_LIFETIME,
            RUST_CHAR,
            r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##,
            RUST_INTEGER,
            r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?",
        ],
    )
}

pub fn rust_literals(grammar: Grammar) -> Grammar {
    grammar
        .literals(
            "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut \
             pub ref return self Self static struct super trait true type unsafe use where while",
        )
        .literals("... ..= <<= >>= :: -> => == != <= >= && || += -= *= /= %= ^= &= |= << >> .. + - * / % ^ ! & | = < > @ . , ; : # $ ? ~ ( ) [ ] { }")
}

fn json() -> Grammar {
    Grammar::for_parsers("json")
        .regexes(Gives::Nothing, &[BLANKS])
        .named_literals("True true  False false  Null null")
        .named_literals(
            "OpenBrace {  CloseBrace }  OpenBracket [  CloseBracket ]  Colon :  Comma ,",
        )
        .named_regexes(
            Gives::Token,
            &[
                ("Number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
                ("Str", r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#),
            ],
        )
}

fn while_language() -> Grammar {
    Grammar::for_parsers("while_language")
        .regexes(Gives::Nothing, &[BLANKS, LINE_COMMENT])
        .named_literals(
            "While while  If if  Then then  Else else  Do do  For for  To to  Upto upto",
        )
        .named_literals("True true  False false  Read read  Write write  Skip skip  Break break")
        .named_literals("Plus +  Minus -  Times *  Divide /  Remainder %  And &&  Or ||")
        .named_literals("Equal ==  NotEqual !=  Less <  Greater >  LessEqual <=  GreaterEqual >=")
        .named_literals("Assign :=  PlusAssign +=  MinusAssign -=  TimesAssign *=")
        .named_literals("OpenParen (  CloseParen )  OpenBrace {  CloseBrace }  Semicolon ;")
        .named_regexes(
            Gives::Lexeme,
            &[
                ("Name", "[A-Za-z][A-Za-z0-9_]*"),
                ("Number", "0|[1-9][0-9]*"),
                ("Str", r#""[^"]*""#),
            ],
        )
}

/// Without payloads; with interned names and borrowed literals; with regex literals; and with trivia.
pub fn lua() -> [Grammar; 4] {
    let steered = lua_giving("lua_steered", Gives::Token, Gives::Token);
    let interning = lua_giving("lua_interning", Gives::Action("intern"), Gives::Lexeme);
    let mut lossless = lua_giving("lua_lossless", Gives::Token, Gives::Token);
    let skips = lossless.rules.iter_mut().filter(|rule| rule.gives == Gives::Nothing);
    for (rule, name) in skips.zip(["Space", "Comment", "Shebang"]) {
        (rule.variant, rule.gives) = (Some(name), Gives::Trivia);
    }
    [
        lua_giving("lua", Gives::Token, Gives::Token),
        Grammar { state: "uses::Interner", ..interning },
        Grammar { operand: Some(("Str", r"/[^/\n]+/")), ..steered },
        lossless,
    ]
}

/// Our long brackets are fences. In the others' regexes they have at most one `=`, which is as far as real code
/// mostly goes.
fn lua_giving(name: &'static str, names: Gives, literals: Gives) -> Grammar {
    macro_rules! long {
        () => {
            r"\[\[(\]?[^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]"
        };
    }
    const NUMBER: &str = r"0[xX][0-9a-fA-F]+|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    const COMMENT: &str = concat!("--(", long!(), r"|(\[=?)?([^\[=\n][^\n]*)?|=[^\n]*)");
    macro_rules! quoted {
        () => {
            r#""([^"\\\n]|\\z\s*|\\[^z])*"|'([^'\\\n]|\\z\s*|\\[^z])*'"#
        };
    }
    const FENCE: &str = "'[' <level: '='*> '[' until(']' level ']')";
    let comments = vec![r#""--" re(r"[^\n]*")"#.to_owned(), format!(r#""--" {FENCE}"#)];
    let strings = vec![format!("re({:?})", quoted!()), FENCE.to_owned()];
    Grammar::for_parsers(name)
        .regexes(Gives::Nothing, &[BLANKS])
        .rule(None, Pattern::Own { ours: comments, regex: COMMENT }, Gives::Nothing)
        .regexes(Gives::Nothing, &[r"#![^\n]*"])
        .named_literals(
            "And and  Break break  Do do  Else else  Elseif elseif  End end  False false",
        )
        .named_literals("For for  Function function  Goto goto  If if  In in  Local local  Nil nil")
        .named_literals("Not not  Or or  Repeat repeat  Return return  Then then  True true")
        .named_literals(
            "Until until  While while  Plus +  Minus -  Times *  Divide /  FloorDivide //",
        )
        .named_literals("Remainder %  Power ^  Length #  Ampersand &  Tilde ~  Bar |  ShiftLeft <<")
        .named_literals(
            "ShiftRight >>  Equal ==  NotEqual ~=  LessEqual <=  GreaterEqual >=  Less <",
        )
        .named_literals("Greater >  Assign =  OpenParen (  CloseParen )  OpenBrace {  CloseBrace }")
        .named_literals("OpenBracket [  CloseBracket ]  Label ::  Semicolon ;  Colon :  Comma ,")
        .named_literals("Dot .  Concat ..  Dots ...")
        .named_regexes(literals, &[("Number", NUMBER)])
        .rule(
            Some("Str"),
            Pattern::Own { ours: strings, regex: concat!(quoted!(), "|", long!()) },
            literals,
        )
        .named_regexes(names, &[("Name", "[A-Za-z_][A-Za-z0-9_]*")])
}

/// The tokens of `toml_parser`, which skips nothing and leaves numbers and dates to its parser.
pub fn toml() -> Grammar {
    Grammar::new("toml").literals(". = , [ ] { }").regexes(
        Gives::Token,
        &[
            r"[ \t]+",
            r"#[^\r\n]*",
            r"\r?\n",
            r"'[^'\n]*'",
            r#""([^"\\\n]|\\.)*""#,
            "'''('{0,2}[^'])*'{3,5}",
            r#""""("{0,2}([^"\\]|\\(.|\n)))*"{3,5}"#,
            r#"[^.=,\[\]{} \t#\r\n'"][^.=,\[\]{} \t#\r\n]*"#,
        ],
    )
}

pub fn sql(keywords: usize) -> Grammar {
    let mut grammar =
        Grammar::new("sql").regexes(Gives::Nothing, &[BLANKS, r"--[^\n]*", BLOCK_COMMENT]);
    grammar.rules.extend(sql_keywords(keywords).into_iter().map(|word| Rule {
        variant: None,
        pattern: Pattern::NoCase(word),
        gives: Gives::Token,
    }));
    grammar.literals("<> <= >= != || :: = < > + - * / % ( ) , ; .").regexes(
        Gives::Token,
        &["[A-Za-z_][A-Za-z0-9_]*", r"[0-9]+(\.[0-9]+)?", "'([^']|'')*'", r#""[^"]+""#],
    )
}

/// The common keywords, then every other one of those that the `sqlparser` crate knows.
pub fn sql_keywords(count: usize) -> Vec<String> {
    let source = std::fs::read_to_string(package_folder("sqlparser").join("src/keywords.rs"))
        .expect("sqlparser lists its keywords");
    let is_keyword =
        |word: &&str| word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_');
    let listed = source.lines().filter_map(|line| line.trim().strip_suffix(',')).filter(is_keyword);
    let common: Vec<&str> = COMMON_SQL.split_whitespace().collect();
    let others = listed.filter(|word| !common.contains(word)).step_by(2);
    let keywords: Vec<String> =
        common.iter().copied().chain(others).take(count).map(str::to_owned).collect();
    assert_eq!(keywords.len(), count);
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

/// A lexer on which logos itself is quick: a dozen rules, all of ASCII.
pub fn for_first_builds() -> Grammar {
    Grammar::new("first")
        .regexes(Gives::Nothing, &[BLANKS])
        .literals("let if else + - % = ( ) ;")
        .regexes(Gives::Lexeme, &["[A-Za-z_][A-Za-z0-9_]*", "[0-9]+"])
}
