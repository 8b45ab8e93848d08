//! A grammar for the generators of C. Each gives one function, `Digest NAME(char *text, size_t len)`,
//! for a text that two zero bytes follow. The loop and the digest are inside it, which suits them best.

use crate::Grammar;
use crate::print::numbered;
use crate::print_peers::{hir, regex_text};

/// `uses::Digest` and its `add`.
const DIGEST: &str = "#include <stddef.h>
#include <stdint.h>
typedef struct { size_t items; uint64_t hash; } Digest;
static inline void add(Digest *digest, uint64_t kind, uint64_t start, uint64_t end) {
    digest->items += 1;
    digest->hash = (digest->hash << 5 | digest->hash >> 59) ^ (kind + (start << 16) + (end << 36));
}
#define ERROR 0xFFFF
";

/// For `flex -Cf`.
pub fn flex(grammar: &Grammar, name: &str) -> String {
    let rules: String =
        rules(grammar).map(|(regex, code)| regex.replace(' ', "") + &code).collect();
    format!(
        "%option 8bit noyywrap nounput noinput batch never-interactive
%{{
{DIGEST}
#define YY_DECL static Digest scan(const char *text)
#define yyterminate() return digest
#define ADD(kind) add(&digest, kind, yytext - text, yytext - text + yyleng)
%}}
%%
    Digest digest = {{0, 0}};
{rules}.|\\n {{ ADD(ERROR); }}
<<EOF>> {{ return digest; }}
%%
Digest {name}(char *text, size_t len) {{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, len + 2);
    Digest digest = scan(text);
    yy_delete_buffer(buffer);
    return digest;
}}
"
    )
}

/// For `re2c`, with a sentinel at the end.
pub fn re2c(grammar: &Grammar, name: &str) -> String {
    let rules: String =
        rules(grammar).map(|(regex, code)| regex + &code.replace('}', "continue; }")).collect();
    format!(
        "{DIGEST}
#define ADD(kind) add(&digest, kind, start - first, YYCURSOR - first)
Digest {name}(char *text, size_t len) {{
    const unsigned char *first = (const unsigned char *) text;
    const unsigned char *YYCURSOR = first, *YYLIMIT = first + len, *YYMARKER = first;
    Digest digest = {{0, 0}};
    for (;;) {{
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = \"unsigned char\";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;
        {rules}
        * {{ ADD(ERROR); continue; }}
        $ {{ return digest; }}
        */
    }}
}}
"
    )
}

/// The pattern and the code of each rule.
fn rules(grammar: &Grammar) -> impl Iterator<Item = (String, String)> {
    numbered(grammar).map(|(rule, number)| {
        let add = number.map(|number| format!("ADD({number}); ")).unwrap_or_default();
        (regex_text(&hir(rule), &byte_class), format!(" {{ {add}}}\n"))
    })
}

/// As C programs do, it takes any byte beyond ASCII where the class takes every such character.
fn byte_class(ranges: &[(char, char)]) -> String {
    let range = |&(low, high): &(char, char)| {
        let high = if high == char::MAX { 0xFF } else { u32::from(high).min(0x7F) };
        low.is_ascii().then(|| format!("\\x{:02X}-\\x{high:02X}", u32::from(low)))
    };
    format!("[{}]", ranges.iter().filter_map(range).collect::<String>())
}
