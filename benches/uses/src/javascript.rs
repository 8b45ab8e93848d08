//! What the two lexers of JavaScript share.

/// Calls `$define!` with the variant and the text of each keyword and operator, except the braces.
#[macro_export]
macro_rules! javascript_literals {
    ($define:ident) => {
        $define! {
            Await "await" Break "break" Case "case" Catch "catch" Class "class" Const "const"
            Continue "continue" Debugger "debugger" Default "default" Delete "delete" Do "do" Else "else"
            Export "export" Extends "extends" False "false" Finally "finally" For "for" Function "function"
            If "if" Import "import" In "in" Instanceof "instanceof" Let "let" New "new" Null "null"
            Return "return" Super "super" Switch "switch" This "this" Throw "throw" True "true" Try "try"
            Typeof "typeof" Var "var" Void "void" While "while" With "with" Yield "yield"
            OpenParen "(" CloseParen ")" OpenBracket "[" CloseBracket "]" Dot "." Spread "..." Semicolon ";"
            Comma "," Colon ":" Question "?" Arrow "=>" Less "<" Greater ">" LessEqual "<=" GreaterEqual ">="
            Equal "==" NotEqual "!=" Same "===" NotSame "!==" Plus "+" Minus "-" Times "*" Divide "/"
            Remainder "%" Power "**" Increment "++" Decrement "--" Left "<<" Right ">>" UnsignedRight ">>>"
            BitAnd "&" BitOr "|" BitXor "^" Not "!" BitNot "~" And "&&" Or "||" Nullish "??" Assign "="
            PlusAssign "+=" MinusAssign "-=" TimesAssign "*=" DivideAssign "/=" RemainderAssign "%="
            PowerAssign "**=" LeftAssign "<<=" RightAssign ">>=" UnsignedRightAssign ">>>=" BitAndAssign "&="
            BitOrAssign "|=" BitXorAssign "^=" AndAssign "&&=" OrAssign "||=" NullishAssign "??="
        }
    };
}

/// `kind`, and `starts_regex`, which goes by the token before, as most tools without a parser do.
#[macro_export]
macro_rules! javascript_helpers {
    () => {
        #[inline(always)]
        fn kind(token: &Token) -> usize {
            *token as usize
        }

        #[inline(always)]
        fn starts_regex(before: Option<Token>, token: Option<Token>) -> bool {
            use Token::*;
            let is_value = matches!(
                before,
                Some(Name | Number | Str | Regex | Template | TemplateTail | This | True | False)
            );
            matches!(token, Some(Divide | DivideAssign))
                && !is_value
                && !matches!(before, Some(CloseParen | CloseBracket | Increment | Decrement))
        }
    };
}
