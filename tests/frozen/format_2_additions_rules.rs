// The rules that `format_2_additions.rs` was generated from. They use what `__private::v2` gained
// after `format_2.rs`.

use lexgen::lexer;

lexer! {
    #[lexer(kind = Kind)]
    #[derive(Clone, Debug, PartialEq)]
    pub enum Token<'s> {
        skip re("[ \n]+"),
        more '@',
        more '"' -> push(Text),
        #[lexer(name = "number")]
        Int(u8) = '(' <re("[0-9]+")> (')' | eof),
        Place(usize, usize) = '[' <any> ']' => |lex, inside| Token::Place(lex.line_column().column, inside.len()),
        Bytes(Vec<u8>) = re("[a-c]+") => |lex| if lex.span().len() > 1 { lex.slice().into() } else { [0].into() },
        Late = preceded_by(any) '!',
        Long = ('x'{300})+ 'y',
        mode Main, Text { Column(usize) = '?' => |lex| lex.line_column().column }
        mode Text { Str(&'s str) = '"' -> pop, more any }
    }
}
