//! The names of the `#[lexer(…)]` options of an enum and of a rule. The other files of `attributes` use them to report
//! a misspelt or misplaced option.

pub const OF_ENUM: [&str; 13] = [
    "bytes",
    "state",
    "error",
    "kind",
    "line_ends",
    "skip_bom",
    "long_errors",
    "allow_dead_rules",
    "max_mode_depth",
    "max_states",
    "max_work",
    "max_repeat",
    "max_nesting",
];

pub const OF_RULE: [&str; 4] = ["name", "trivia", "reads_on", "allow"];

pub fn misplaced(name: &str) -> String {
    let rule = match name {
        "reads_on" => "a rule with an action",
        "allow" => "the rule or the `let` that has the warning",
        _ => "the rule of a variant",
    };
    format!("`#[lexer({name})]` goes on {rule}; move it there")
}
