//! JavaScript: each pair of braces pushes and pops a mode, and the caller says where a regex starts.

use uses::Digest;

macro_rules! define {
    ($($variant:ident $text:tt)*) => {
        lexgen::lexer! {
            let in_template = re(r"([^`\\$]|\\(.|\n)|\$+([^`\\${]|\\(.|\n)))*\$*");
            let after_slash = re(r"([^/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])*/[a-z]*");

            #[lexer(kind = Kind)]
            #[derive(Clone, Copy, PartialEq)]
            enum Token {
                mode Main, Substitution {
                    skip re(r"[\t-\r\u{2028}\u{2029}\u{FEFF}\p{Zs}]+"),
                    skip re(r"//[^\r\n\u{2028}\u{2029}]*"),
                    skip "/*" until("*/"),
                    $($variant = $text,)*
                    Name = re(r"#?[\p{ID_Start}$_][\p{ID_Continue}$]*"),
                    Number = re(r"0[xXoObB][0-9a-fA-F_]+n?|[0-9][0-9_]*n"),
                    Number = re(r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?"),
                    Str = re(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#),
                    Template = '`' in_template '`',
                    TemplateHead = '`' in_template "${" -> push(Substitution),
                    OpenBrace = '{' -> push(Main),
                }
                CloseBrace = '}' -> pop,
                mode Substitution {
                    TemplateMiddle = '}' in_template "${",
                    TemplateTail = '}' in_template '`' -> pop,
                }
                pub mode Operand { Regex = '/' after_slash }
            }
        }
    };
}

uses::javascript_literals!(define);
uses::javascript_helpers!();

#[inline(never)]
pub fn next(source: &str) -> Digest {
    let (mut lexer, mut digest, mut before) = (Token::lexer(source), Digest::default(), None);
    while let Some(item) = lexer.next() {
        let mut token = item.ok();
        if starts_regex(before, token) {
            token = lexer.relex(TokenMode::Operand).and_then(Result::ok);
        }
        uses::consume!(digest, token.ok_or(()), lexer.span());
        before = token;
    }
    digest
}

#[inline(never)]
pub fn on_cursor(source: &str) -> Digest {
    let (mut cursor, mut digest) = (Token::lexer(source).cursor(), Digest::default());
    let mut before = None;
    while !cursor.is_at_end() {
        if matches!(cursor.kind(), Some(Kind::Divide | Kind::DivideAssign))
            && starts_regex(before, Some(Token::Divide))
        {
            cursor.relex(TokenMode::Operand).expect("no rule has an action");
        }
        let Some((item, span)) = cursor.next() else { break };
        before = item.ok();
        uses::consume!(digest, before.ok_or(()), span);
    }
    digest
}
