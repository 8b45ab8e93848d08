//! Seeded random programs, for the languages with no large body of real code at hand.

use fastrand::Rng;

const WORDS: [&str; 24] = [
    "i", "n", "x", "id", "sum", "name", "next", "count", "total", "price", "index", "limit",
    "value", "order", "steps", "left", "customer", "result", "created", "amount", "divisor",
    "account", "region", "item",
];

pub fn while_language(len: usize) -> String {
    generate(len, |random| while_statement(random, 0) + ";\n")
}

pub fn sql(len: usize) -> String {
    let keywords = grammars::sql_keywords(grammars::FEW_KEYWORDS);
    generate(len, |random| {
        let rare = pick(random, &keywords).clone();
        let statement = match random.u8(0..8) {
            0 => format!(
                "-- {}\nDELETE FROM {} WHERE {}",
                prose(random),
                name(random),
                condition(random)
            ),
            1 => format!(
                "INSERT INTO {} ({}) VALUES ({})",
                name(random),
                list(random, name),
                list(random, sql_value)
            ),
            2 => format!(
                "UPDATE {} SET {} = {}\nWHERE {}",
                name(random),
                name(random),
                sql_value(random),
                condition(random)
            ),
            3 => format!(
                "CREATE TABLE {} (\n    {} INTEGER PRIMARY KEY,\n    {} VARCHAR(40) NOT NULL {rare}\n)",
                name(random),
                name(random),
                name(random)
            ),
            4 => format!(
                "SELECT {}, COUNT(*)\nFROM {}\nGROUP BY {} {rare}",
                list(random, name),
                name(random),
                name(random)
            ),
            5 => format!(
                "SELECT {}\nFROM {} LEFT JOIN {} ON {}",
                list(random, sql_value),
                name(random),
                name(random),
                condition(random)
            ),
            _ => format!(
                "SELECT {}\nFROM {}\nWHERE {}\nORDER BY {} DESC",
                list(random, sql_value),
                name(random),
                condition(random),
                name(random)
            ),
        };
        (if random.bool() { statement.to_lowercase() } else { statement }) + ";\n\n"
    })
}

/// The rows of an array of bytes in C: regular data, whose branches a processor predicts.
pub fn c_table(len: usize) -> String {
    generate(len, |random| {
        let row: String = (0..12).map(|_| format!(" 0x{:02x},", random.u8(..))).collect();
        format!("   {row}\n")
    })
}

/// Lines of a log, each with a date or two among words and numbers.
pub fn log(len: usize) -> String {
    let date = |random: &mut Rng| {
        format!("{}-{:02}-{:02}", random.u16(1970..2040), random.u8(1..=12), random.u8(1..=28))
    };
    generate(len, |random| {
        let last = if random.bool() { date(random) } else { number(random) };
        format!("{} {} {last}\n", date(random), prose(random))
    })
}

/// Each line has a time, and many have an address, a UUID or other digits. One in thirty is an error.
pub fn server_log(len: usize) -> String {
    let hex = |random: &mut Rng, len: usize| (0..len).map(|_| random.digit(16)).collect::<String>();
    let field = |random: &mut Rng| match random.u8(..6) {
        0 => format!("peer={}", [(); 4].map(|()| random.u8(..).to_string()).join(".")),
        1 => format!("id={}", [8, 4, 4, 4, 12].map(|len| hex(random, len)).join("-")),
        2 => format!("span={}", hex(random, 16)),
        3 => format!("GET /Files/{}", number(random)),
        _ => format!("took={}ms", number(random)),
    };
    generate(len, |random| {
        let [day, hour, minute, second] =
            [1..29, 0..24, 0..60, 0..60].map(|range| random.u8(range));
        let level =
            if random.u8(..30) == 0 { "ERROR" } else { ["INFO", "DEBUG"][random.usize(..2)] };
        let (message, fields) = (prose(random), [field(random), field(random)].join(" "));
        format!("2024-05-{day:02}T{hour:02}:{minute:02}:{second:02}Z {level} {message} {fields}\n")
    })
}

fn generate(len: usize, mut statement: impl FnMut(&mut Rng) -> String) -> String {
    let (mut random, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < len {
        text += &statement(&mut random);
    }
    text
}

fn while_statement(random: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let block = |random: &mut Rng| {
        let statements: Vec<String> =
            (0..random.u8(1..5)).map(|_| while_statement(random, depth + 1)).collect();
        format!("{{\n{}\n{indent}}}", statements.join(";\n"))
    };
    let test = |random: &mut Rng| {
        format!(
            "{} {} {}",
            expression(random),
            pick(random, &["==", "!=", "<", ">", "<=", ">="]),
            expression(random)
        )
    };
    let statement = match random.u8(if depth < 3 { 0..12 } else { 3..12 }) {
        0 => format!("while {} do {}", test(random), block(random)),
        1 => format!("if {} then {} else {}", test(random), block(random), block(random)),
        2 => format!("for {} := 1 upto {} do {}", name(random), expression(random), block(random)),
        3 => format!("write \"{}\"", prose(random)),
        4 => format!("// {}\n{indent}read {}", prose(random), name(random)),
        5 => format!("write {}", expression(random)),
        _ => format!(
            "{} {} {}",
            name(random),
            pick(random, &[":=", ":=", ":=", "+=", "-="]),
            expression(random)
        ),
    };
    format!("{indent}{statement}")
}

fn expression(random: &mut Rng) -> String {
    match random.u8(0..9) {
        0..4 => name(random),
        4..6 => number(random),
        6 => format!("({} + {})", expression(random), expression(random)),
        _ => format!(
            "{} {} {}",
            expression(random),
            pick(random, &["+", "-", "*", "/", "%"]),
            expression(random)
        ),
    }
}

fn condition(random: &mut Rng) -> String {
    let test = format!(
        "{} {} {}",
        name(random),
        pick(random, &["=", "=", "<>", "<", ">=", "LIKE"]),
        sql_value(random)
    );
    if random.u8(0..3) == 0 {
        format!("{test} {} {}", pick(random, &["AND", "OR"]), condition(random))
    } else {
        test
    }
}

fn sql_value(random: &mut Rng) -> String {
    match random.u8(0..6) {
        0 => format!("'{}'", prose(random)),
        1 => number(random),
        2 => format!("{}.{}", name(random), name(random)),
        _ => name(random),
    }
}

fn list(random: &mut Rng, item: fn(&mut Rng) -> String) -> String {
    (0..random.u8(1..6)).map(|_| item(random)).collect::<Vec<_>>().join(", ")
}

fn name(random: &mut Rng) -> String {
    let word = *pick(random, &WORDS);
    if random.u8(0..3) == 0 { format!("{word}_{}", pick(random, &WORDS)) } else { word.to_owned() }
}

fn number(random: &mut Rng) -> String {
    (random.u32(0..100_000) >> random.u8(0..17)).to_string()
}

fn prose(random: &mut Rng) -> String {
    (0..random.u8(1..7)).map(|_| *pick(random, &WORDS)).collect::<Vec<_>>().join(" ")
}

fn pick<'a, T>(random: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[random.usize(..choices.len())]
}
