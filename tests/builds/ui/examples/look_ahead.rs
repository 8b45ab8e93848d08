use lexgen::lexer;

lexer! {
    enum Pointless {
        Always = 'g' followed_by('('?),
        Never = 'h' followed_by('a' & 'b'),
    }
}

lexer! {
    enum Misplaced {
        Inside = ('a' followed_by('b')) 'c',
        Choice = 'a' followed_by('b') | 'c',
        Late = 'a' line_start,
        Alone = not_followed_by('a'),
        End = 'a' eof,
    }
}

fn main() {}
