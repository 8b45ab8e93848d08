#![deny(deprecated)]

lexgen::lexer! {
    let digits = "[0-9]+";
    #[lexer(allow(regex_in_string))]
    let class = "[a-z]";

    enum Token {
        Text = digits | class,
        Size = ('0'..='9')+ not_followed_by('a'..='z'),
        Flag(bool) = "yes" | "true",
        Str = '"' (~'"')* '"',
        #[lexer(allow(negated_character))]
        Rest = '!' (~'!')*,
    }
    enum Second { Text = digits }
}

lexgen::lexer! {
    #[lexer(trivia)]
    let blank = ' ';
    enum Wrong { #[lexer(allow(shadow))] Blank = blank, #[lexer(allow(all))] Tab = '\t' }
}

fn main() {}
