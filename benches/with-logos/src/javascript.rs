//! JavaScript: the caller keeps a stack of braces, and morphs for regexes and the rest of templates.

use logos::{Lexer, Logos};
use uses::Digest;

macro_rules! define {
    ($($variant:ident $text:tt)*) => {
        #[derive(Logos, Clone, Copy, PartialEq)]
        #[logos(subpattern text = r"([^`\\$]|\\(.|\n)|\$+([^`\\${]|\\(.|\n)))*\$*")]
        #[logos(skip r"[\t-\r\u{2028}\u{2029}\u{FEFF}\p{Zs}]+")]
        #[logos(skip(r"//[^\r\n\u{2028}\u{2029}]*", allow_greedy = true))]
        #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
        enum Token {
            $(#[token($text, priority = 50)] $variant,)*
            #[regex(r"#?[\p{ID_Start}$_][\p{ID_Continue}$]*")]
            Name,
            #[regex(r"0[xXoObB][0-9a-fA-F_]+n?|[0-9][0-9_]*n")]
            #[regex(r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?")]
            Number,
            #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)]
            Str,
            #[regex("`(?&text)`")]
            Template,
            #[regex(r"`(?&text)\$\{")]
            TemplateHead,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            TemplateMiddle,
            TemplateTail,
            Regex,
        }
    };
}

uses::javascript_literals!(define);
uses::javascript_helpers!();

#[derive(Logos)]
enum AfterSlash {
    #[regex(r"([^/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])*/[a-z]*")]
    Regex,
}

#[derive(Logos)]
#[logos(subpattern text = r"([^`\\$]|\\(.|\n)|\$+([^`\\${]|\\(.|\n)))*\$*")]
enum AfterBrace {
    #[regex(r"(?&text)\$\{")]
    Middle,
    #[regex("(?&text)`")]
    Tail,
}

/// Takes one token of another enum.
fn one<'s, T: Logos<'s, Source = str, Extras = ()>>(lexer: &mut Lexer<'s, Token>) -> Option<T> {
    let mut other = lexer.clone().morph::<T>();
    let token = other.next()?.ok();
    *lexer = other.morph();
    token
}

#[inline(never)]
pub fn next(source: &str) -> Digest {
    let (mut lexer, mut digest, mut before) = (Token::lexer(source), Digest::default(), None);
    // For each open brace, whether it is in a template.
    let mut braces = Vec::new();
    while let Some(item) = lexer.next() {
        let (start, mut token) = (lexer.span().start, item.ok());
        if starts_regex(before, token) {
            token = one(&mut lexer).map(|AfterSlash::Regex| Token::Regex);
        } else if token == Some(Token::CloseBrace) && braces.pop() == Some(true) {
            token = one(&mut lexer).map(|part| match part {
                AfterBrace::Middle => Token::TemplateMiddle,
                AfterBrace::Tail => Token::TemplateTail,
            });
        }
        if let Some(open @ (Token::OpenBrace | Token::TemplateHead | Token::TemplateMiddle)) = token
        {
            braces.push(open != Token::OpenBrace);
        }
        uses::consume!(digest, token.ok_or(()), start..lexer.span().end);
        before = token;
    }
    digest
}
