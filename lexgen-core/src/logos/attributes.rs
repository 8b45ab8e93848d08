//! Reads the insides of `#[logos(…)]`, `#[token(…)]` and `#[regex(…)]` into [`Settings`] and [`Rule`]s, for
//! `Item::parse`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::{Callback, Case, Item, Rule, Settings, SourceLifetime, Text};
use crate::diagnostic::{Diagnostics, Result, fail, suggestion};
use crate::id::VariantId;
use crate::limits::Limits;
use crate::syntax::{arguments, type_value};
use crate::tokens::{Cursor, Value, open_invisible, read_literal};

const SETTINGS: [&str; 9] =
    ["crate", "error", "export_dir", "extras", "lifetime", "skip", "subpattern", "type", "utf8"];
const RULE_OPTIONS: [&str; 4] = ["allow_greedy", "callback", "ignore", "priority"];

impl Default for Settings {
    fn default() -> Settings {
        // logos has no limits but that on nesting, and what it accepts should compile here.
        let mut limits = Limits::default();
        (limits.max_states, limits.max_work, limits.max_nesting) = (200_000, 200_000_000, 250);
        Settings {
            library: None,
            extras: None,
            error: None,
            error_callback: None,
            utf8: None,
            is_old: false,
            lifetime: None,
            types: Vec::new(),
            subpatterns: Vec::new(),
            export_dir: None,
            limits,
        }
    }
}

impl Item {
    /// Reads one `#[logos(…)]`. `given` collects the settings that have been seen and may not be repeated.
    pub(super) fn read_settings(
        &mut self,
        brackets: &Group,
        given: &mut Vec<String>,
        diagnostics: &mut Diagnostics,
    ) {
        let Some(list) = arguments(brackets.stream(), "logos") else {
            return diagnostics.error(brackets.span(), "expected `#[logos(…)]`");
        };
        let mut list = Cursor::inside(&list);
        while !list.is_empty() {
            if diagnostics.report(self.read_setting(&mut list, given)).is_none() {
                list.skip_types_to(",");
            }
            list.take_symbol(",");
        }
    }

    fn read_setting(&mut self, list: &mut Cursor, given: &mut Vec<String>) -> Result<()> {
        let (word, settings) = (list.ident("a setting, such as `skip`")?, &mut self.settings);
        let name = word.to_string();
        if !matches!(name.as_str(), "crate" | "skip" | "subpattern" | "type") {
            once(&word, given)?;
        }
        match name.as_str() {
            "crate" => settings.library = Some(type_value(list)?),
            "extras" => settings.extras = Some(type_value(list)?),
            "error" => match list.take_group(Delimiter::Parenthesis) {
                Some(inside) => settings.read_error(Cursor::inside(&inside))?,
                None => settings.error = Some(type_value(list)?),
            },
            "utf8" => settings.utf8 = Some(truth_value(list)?),
            "source" => (settings.utf8, settings.is_old) = (Some(is_text_source(list)?), true),
            "lifetime" => settings.lifetime = Some(lifetime_value(list)?),
            "export_dir" => settings.export_dir = Some(text_value(list)?),
            "type" => {
                let parameter = list.ident("a parameter of the enum, as in `type T = u32`")?;
                settings.types.push((parameter, type_value(list)?));
            }
            "subpattern" => {
                let name = list.ident("a name, as in `subpattern digit = \"[0-9]\"`")?;
                settings.subpatterns.push((name, text_value(list)?));
            }
            "skip" => self.rules.push(match list.take_group(Delimiter::Parenthesis) {
                Some(inside) => Rule::parse(&inside, None, true)?,
                None => Rule::new(None, true, text(list)?),
            }),
            _ if settings.limits.read_option(&name, list)? => {}
            _ => return unknown(&word, &SETTINGS),
        }
        if list.is_symbol(",") { Ok(()) } else { list.finish("`,` between settings") }
    }
}

impl Settings {
    /// Reads the inside of `error(Type)` or `error(Type, callback)`.
    fn read_error(&mut self, mut list: Cursor) -> Result<()> {
        list.skip_types_to(",");
        if list.at == 0 {
            return list.expected("a type, as in `error(Type, callback)`");
        }
        self.error = Some(list.since(0));
        if list.take_symbol(",") && !list.is_empty() {
            if list.is_word("callback") && list.symbol_at(1, "=") {
                list.at += 2;
            }
            self.error_callback = Some(Callback::parse(&mut list)?);
            list.take_symbol(",");
        }
        list.finish("only a type and a callback")
    }
}

impl Rule {
    fn new(variant: Option<VariantId>, is_regex: bool, text: Text) -> Rule {
        Rule { variant, is_regex, text, callback: None, priority: None, case: Case::Matters }
    }

    pub(super) fn parse(list: &Group, variant: Option<VariantId>, is_regex: bool) -> Result<Rule> {
        let (mut list, mut given) = (Cursor::inside(list), Vec::new());
        let mut rule = Rule::new(variant, is_regex, text(&mut list)?);
        while list.take_symbol(",") && !list.is_empty() {
            let is_named = list.symbol_at(1, "=")
                || list.is_word("ignore") && list.group_at(1, Delimiter::Parenthesis).is_some();
            if is_named {
                rule.read_option(&mut list, &mut given)?;
            } else if rule.callback.is_none() {
                rule.callback = Some(Callback::parse(&mut list)?);
            } else {
                return list.expected("an option, such as `priority = 3`; a rule has one callback");
            }
        }
        list.finish("`,` and a callback or an option").map(|()| rule)
    }

    fn read_option(&mut self, list: &mut Cursor, given: &mut Vec<String>) -> Result<()> {
        let word = list.ident("an option, such as `priority`")?;
        match word.to_string().as_str() {
            "callback" if self.callback.is_some() => {
                return fail(word.span(), "a rule has one callback; remove one");
            }
            "callback" => {
                list.at += 1;
                self.callback = Some(Callback::parse(list)?);
            }
            "priority" => {
                list.at += 1;
                let Some(Value::Int(priority)) = literal(list).map(|(_, value)| value) else {
                    return list.expected("a whole number, as in `priority = 3`");
                };
                list.at += 1;
                self.priority = Some(priority);
            }
            // The value is ignored: time is linear either way, and logos 0.15 did not ask for this option.
            "allow_greedy" => _ = truth_value(list)?,
            "ignore" => self.case = case(list.parentheses("`ignore(case)`")?)?,
            _ => return unknown(&word, &RULE_OPTIONS),
        }
        once(&word, given)
    }
}

fn once(word: &Ident, given: &mut Vec<String>) -> Result<()> {
    if given.contains(&word.to_string()) {
        return fail(word.span(), format!("`{word}` is given twice; remove one"));
    }
    given.push(word.to_string());
    Ok(())
}

fn unknown(word: &Ident, known: &[&str]) -> Result<()> {
    let all = format!("the options are {}", known.join(", "));
    let fix = suggestion(&word.to_string(), known.iter().copied(), &all);
    fail(word.span(), format!("unknown option `{word}`; {fix}"))
}

fn case(mut flags: Cursor) -> Result<Case> {
    let case = [("case", Case::Ignored), ("ascii_case", Case::IgnoredInAscii)]
        .into_iter()
        .find_map(|(word, case)| flags.take_word(word).map(|_| case));
    flags.take_symbol(",");
    case.filter(|_| flags.is_empty()).map_or_else(|| flags.expected("`case` or `ascii_case`"), Ok)
}

fn truth_value(list: &mut Cursor) -> Result<bool> {
    list.symbol("=", "`= true` or `= false`")?;
    let truth =
        [true, false].into_iter().find(|truth| list.take_word(&truth.to_string()).is_some());
    truth.map_or_else(|| list.expected("`true` or `false`"), Ok)
}

fn lifetime_value(list: &mut Cursor) -> Result<SourceLifetime> {
    let value: TokenStream = open_invisible(type_value(list)?).into_iter().collect();
    let mut value = Cursor::new(value, list.span());
    let lifetime = if value.take_symbol("'") {
        SourceLifetime::Named(value.ident("a lifetime")?)
    } else if value.take_word("none").is_some() {
        SourceLifetime::Fresh
    } else {
        return value.expected("a lifetime of the enum, or `none`");
    };
    value.finish("one lifetime").map(|()| lifetime)
}

/// Reads the value of logos 0.15's `source = …`. Returns true for `str`, and false for `[u8]`.
fn is_text_source(list: &mut Cursor) -> Result<bool> {
    let from = list.at + 1;
    match type_value(list)?.to_string().replace([' ', '(', ')'], "").as_str() {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => fail(
            list.place_since(from),
            "the input is `str` or `[u8]`, as in logos 0.16; lex a slice of this type, with \
             `utf8 = false` for bytes",
        ),
    }
}

fn text_value(list: &mut Cursor) -> Result<Text> {
    list.symbol("=", "`=` and a string")?;
    text(list)
}

fn text(list: &mut Cursor) -> Result<Text> {
    let text = match literal(list) {
        Some((token, Value::Str(text))) => Text { token, bytes: text.into(), is_bytes: false },
        Some((token, Value::Bytes(bytes))) if !token.to_string().starts_with("b'") => {
            Text { token, bytes: bytes.iter().map(|&byte| byte as u8).collect(), is_bytes: true }
        }
        _ => return list.expected("a string or a byte string"),
    };
    list.at += 1;
    Ok(text)
}

fn literal(list: &Cursor) -> Option<(proc_macro2::Literal, Value)> {
    let TokenTree::Literal(token) = list.peek(0)? else { return None };
    let value = read_literal(&token.to_string()).0;
    Some((token, value))
}
