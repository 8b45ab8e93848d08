//! A grammar as an enum `Token`, for lexgen and for logos.

use crate::{Gives, Grammar, Pattern, Rule};

const DERIVES: &str = "#[derive(Clone, Copy, PartialEq)]";
const MODE: &str = r#"skip "\u{1}" -> push(Nested),
    mode Nested { skip "\u{1}" -> push(Nested), skip "\u{2}" -> pop, skip any }"#;

/// Each rule with the number of its variant, if it has one.
pub(crate) fn numbered(grammar: &Grammar) -> impl Iterator<Item = (&Rule, Option<usize>)> {
    let mut numbers = 0..;
    grammar.rules.iter().map(move |rule| {
        let is_skip = matches!(rule.gives, Gives::Nothing | Gives::NewLine);
        (rule, if is_skip { None } else { numbers.next() })
    })
}

fn has(grammar: &Grammar, is_wanted: fn(Gives) -> bool) -> bool {
    grammar.rules.iter().any(|rule| is_wanted(rule.gives))
}

fn has_actions(grammar: &Grammar) -> bool {
    has(grammar, |gives| matches!(gives, Gives::Action(_)))
}

fn token_type(grammar: &Grammar) -> &'static str {
    if has(grammar, |gives| gives == Gives::Lexeme) { "Token<'s>" } else { "Token" }
}

fn name(rule: &Rule, number: usize) -> String {
    rule.variant.map_or(format!("T{number}"), str::to_owned)
}

fn variant(rule: &Rule, number: usize) -> String {
    name(rule, number)
        + match rule.gives {
            Gives::Lexeme => "(&'s str)",
            Gives::Action(_) => "(u32)",
            _ => "",
        }
}

pub fn lexgen(grammar: &Grammar) -> String {
    let rule = |(rule, number): (&Rule, Option<usize>)| {
        let head = number.map_or("skip".to_owned(), |number| variant(rule, number) + " =");
        let patterns = match &rule.pattern {
            Pattern::Literal(text) => vec![format!("{text:?}")],
            Pattern::NoCase(text) => vec![format!("nocase({text:?})")],
            Pattern::Regex(regex) => vec![format!("re({regex:?})")],
            Pattern::Own { ours, .. } => ours.clone(),
        };
        let written = |pattern: &String| match rule.gives {
            Gives::Action(action) => {
                format!("{head} {pattern} => |lex| lex.state.{action}(lex.slice()),\n")
            }
            Gives::Trivia => format!("#[lexer(trivia)] {head} {pattern},\n"),
            _ => format!("{head} {pattern},\n"),
        };
        patterns.iter().map(written).collect::<String>()
    };
    let state = format!("#[lexer(state = {})]", grammar.state);
    let mut rules: String = numbered(grammar).map(rule).collect();
    if let Some((variant, regex)) = grammar.operand {
        rules = format!(
            "pub mode Main, Operand {{ {rules} }} pub mode Operand {{ {variant} = re({regex:?}) }}"
        );
    }
    format!(
        "lexgen::lexer! {{ {} {} {DERIVES} pub enum {} {{\n{rules}{}}} }}\n",
        if has_actions(grammar) { &state } else { "" },
        if grammar.has_kinds { "#[lexer(kind = TokenKind)]" } else { "" },
        token_type(grammar),
        if grammar.has_mode { MODE } else { "" }
    )
}

/// It needs `Logos` in scope. The mode for operands is a second enum, `Operand`, which `Token` is
/// made from.
pub fn logos(grammar: &Grammar) -> String {
    let tokens = logos_enum(grammar, token_type(grammar), None);
    let Some(operand) = grammar.operand else { return tokens };
    let names = numbered(grammar).filter_map(|(rule, number)| Some(name(rule, number?)));
    let arms: String = names.map(|name| format!("Operand::{name} => Token::{name},")).collect();
    let operands = logos_enum(grammar, "Operand", Some(operand));
    format!(
        "{tokens}{operands}impl From<Operand> for Token {{
            #[inline(always)]
            fn from(operand: Operand) -> Token {{ match operand {{ {arms} }} }}
        }}\n"
    )
}

/// `extra` is a variant and a further regex for it.
fn logos_enum(grammar: &Grammar, enum_name: &str, extra: Option<(&str, &str)>) -> String {
    let (mut options, mut variants) = (String::new(), String::new());
    if has_actions(grammar) {
        options += &format!("#[logos(extras = {})]\n", grammar.state);
    } else if has(grammar, |gives| gives == Gives::NewLine) {
        options += "#[logos(extras = uses::Lines)]\n";
    }
    for (index, (rule, number)) in numbered(grammar).enumerate() {
        let (attribute, pattern, option) = match &rule.pattern {
            Pattern::Literal(text) => ("token", text.as_str(), ""),
            Pattern::NoCase(text) => ("token", text.as_str(), ", ignore(case)"),
            Pattern::Regex(regex) | Pattern::Own { regex, .. } => {
                ("regex", *regex, ", allow_greedy = true")
            }
        };
        let callback = match rule.gives {
            Gives::Action(action) => {
                format!(
                    ", callback = |lex| {{ let text = lex.slice(); lex.extras.{action}(text) }}"
                )
            }
            Gives::NewLine => {
                ", callback = |lex| { let end = lex.span().end; lex.extras.begin_at(end) }".into()
            }
            _ => String::new(),
        };
        let priority = grammar.rules.len() - index;
        let arguments = format!("{pattern:?}, priority = {priority}{option}{callback}");
        if let Some((_, regex)) = extra.filter(|extra| Some(extra.0) == rule.variant) {
            variants += &format!("#[regex({regex:?})]");
        }
        match number {
            Some(number) => {
                variants += &format!("#[{attribute}({arguments})] {},\n", variant(rule, number))
            }
            None => options += &format!("#[logos(skip({arguments}))]\n"),
        }
    }
    format!("#[derive(Logos)] {DERIVES}\n{options}pub enum {enum_name} {{\n{variants}}}\n")
}

/// `kind(&token)`: the number of the variant, plus what any payload holds.
pub fn kind(grammar: &Grammar) -> String {
    let (mut numbers, mut payloads) = (String::new(), String::new());
    for (rule, number) in numbered(grammar) {
        let Some(number) = number else { continue };
        let name = name(rule, number);
        numbers += &format!("Token::{name} {{ .. }} => {number},");
        match rule.gives {
            Gives::Lexeme => payloads += &format!("Token::{name}(text) => text.len(),"),
            Gives::Action(_) => payloads += &format!("Token::{name}(value) => *value as usize,"),
            _ => {}
        }
    }
    format!(
        "#[inline(always)]
        #[allow(dead_code, clippy::match_single_binding, clippy::unneeded_struct_pattern)]
        pub fn kind(token: &Token) -> usize {{
            (match token {{ {numbers} }}) + match token {{ {payloads} _ => 0 }}
        }}\n"
    )
}
