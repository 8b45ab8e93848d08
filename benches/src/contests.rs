//! The rows of each table: what runs against what, on which text.

use uses::Way;

use crate::inputs::{Input, Inputs, MEGABYTE};
use crate::programs;
use crate::tables::Table;

/// The column of `tokenize`'s tables that has our own iterator.
pub const OWN_COLLECTED: &str = "Our `next()`, collected";

const SMALL_FILE: usize = 16_000;
/// Shorter lines are mostly a bracket or nothing.
const SHORT_LINE: usize = 20;
const MANY_TEXTS: usize = 1000;
/// Enough that starting a thread does not count.
const THREADED_BYTES: usize = 32_000_000;

pub struct Contest {
    pub input: Input,
    /// The texts are joined, and repeated to this length, if that is given.
    pub repeated_to: Option<usize>,
    pub ours: Way,
    /// The fastest counts.
    pub baselines: Vec<Way>,
    /// Further columns, with their headings.
    pub others: Vec<(&'static str, Way)>,
}

/// A lexer's module and a function in it.
type Caller<'a> = (&'a str, &'a str);

/// The tables that other builds fill have none.
pub fn of(table: Table, inputs: &Inputs) -> Vec<Contest> {
    let having = |function: &'static str| {
        inputs
            .all
            .iter()
            .filter(move |input| find(ours::ways(), (input.grammar, function)).next().is_some())
    };
    let on_each = |ours: &'static str, theirs| {
        having(ours).map(move |input| {
            against_logos(input.clone(), (input.grammar, ours), (input.grammar, theirs))
        })
    };
    let threads = |two, one| {
        let contest = |input: &Input| Contest {
            input: input.clone(),
            repeated_to: Some(THREADED_BYTES),
            ours: our((input.grammar, two)),
            baselines: vec![our((input.grammar, one))],
            others: Vec::new(),
        };
        having(two).filter(|input| input.is_real).map(contest).collect()
    };
    let rust = RustTexts::new(&inputs.rust_files);
    match table {
        Table::Pulling => rust.pulling(),
        Table::Next => on_each("next", "next").map(with_peers).chain([rust.one_caller()]).collect(),
        Table::Streams => {
            let real = |way| on_each(way, "next").filter(|contest| contest.input.is_real);
            let mut contests: Vec<_> =
                real("reader").chain(real("stream")).chain(rust.streams()).collect();
            for Contest { input, ours, .. } in &mut contests {
                input.name = format!("`{}`, {}", ours.name, input.name);
            }
            contests
        }
        Table::Parsers => parsers(inputs, "cursor"),
        Table::ParsersOnLexer => parsers(inputs, "lexer"),
        Table::ParsersOverTokens => parsers(inputs, "tokens"),
        Table::CursorAsIterator => on_each("on_cursor", "next").collect(),
        Table::Tokenize => {
            let with_own = |contest: Contest| Contest {
                others: vec![(OWN_COLLECTED, our((contest.ours.lexer, "collected")))],
                ..contest
            };
            on_each("tokenize", "collected").chain(rust.tokenizing()).map(with_own).collect()
        }
        Table::Captures => captures(inputs),
        Table::Peers => beside_peers(inputs),
        Table::Searching => searches(),
        Table::Threads => threads("fill_on_two", "fill_on_one"),
        Table::ThreadsAndReading => threads("read_on_two", "read_on_one"),
        Table::DropInOnCode => {
            let contest = |input: &Input| {
                let derived = format!("{}_derived", input.grammar);
                let ours = find(ours::ways(), (&derived, "next")).next()?;
                Some(against_logos(input.clone(), (ours.lexer, "next"), (input.grammar, "next")))
            };
            inputs.all.iter().filter_map(contest).collect()
        }
        Table::ParsersInDebug | Table::Debug | Table::DropInLexers | Table::DropInParsers => {
            Vec::new()
        }
    }
}

/// Each parser on each of its inputs, read in the given `way`.
fn parsers(inputs: &Inputs, way: &str) -> Vec<Contest> {
    let contest = |parser: &str, input: Input| {
        let baselines = with_logos::ways().into_iter().filter(|way| way.lexer == parser).collect();
        // Looking up the tokens of a line would take longer than lexing it.
        let has_limit = way == "cursor" && input.texts.len() < MANY_TEXTS;
        let limit = find(ours::ways(), (parser, "ready")).filter(|_| has_limit);
        let others = limit.map(|limit| ("The limit", limit)).collect();
        Contest { input, repeated_to: None, ours: our((parser, way)), baselines, others }
    };
    let mut contests = Vec::new();
    let habits = [
        ("lua", "lua_looking", "Lua", "Lua, looking ahead"),
        ("lua", "lua_marking", "Lua", "Lua, a mark at each statement"),
        ("lua", "lua_relexing", "Lua", "Lua, `relex` at each operand"),
        ("lua", "lua_ignoring", "Lua", "Lua, trivia never asked for"),
        ("lua", "lua_formatting", "Lua", "Lua, reading all trivia"),
    ];
    let others = [
        ("lua", "lua_payloads", "Lua", "Lua with payloads"),
        ("while_language", "while_tree", "While", "While"),
        ("json", "json_nodes", "JSON", "JSON into one vector"),
        ("json", "json_tree", "JSON", "JSON into a tree"),
    ];
    let habits = habits.into_iter().filter(|_| way == "cursor");
    let all = [("lua", "lua_nodes", "Lua", "Lua")].into_iter().chain(habits).chain(others);
    for (grammar, parser, language, title) in all {
        for input in inputs.all.iter().filter(|input| input.grammar == grammar) {
            let name = input.name.replacen(language, title, 1);
            contests.push(contest(parser, Input { name, ..input.clone() }));
        }
    }
    let files = inputs.all.iter().filter(|input| input.grammar == "lua").flat_map(|it| &it.texts);
    let lines = files.flat_map(|file| file.lines()).map(str::trim);
    let is_statement = |line: &&'static str| {
        line.len() > SHORT_LINE && !line.starts_with("--") && ours::is_lua(line)
    };
    let texts: Vec<_> = lines.filter(is_statement).collect();
    if !texts.is_empty() {
        let name = "A parser for each line of Lua".to_owned();
        contests.push(contest("lua_nodes", Input { name, grammar: "lua", is_real: false, texts }));
    }
    contests
}

fn captures(inputs: &Inputs) -> Vec<Contest> {
    let json = inputs.all.iter().filter(|input| input.grammar == "json" && input.is_real);
    // A file of numbers says nothing about strings.
    let is_stringy =
        |input: &&Input| input.texts[0].matches('"').count() * 100 > input.texts[0].len();
    let strings = json
        .filter(is_stringy)
        .map(|it| (format!("strings in {}", it.name), it.texts[0], "quoted"));
    let dates = ("dates in a log".to_owned(), &*programs::log(MEGABYTE).leak(), "dated");
    let both_ways = |(name, text, lexer): (String, &'static str, &'static str)| {
        [
            row(&format!("`next()`, {name}"), &[text], (lexer, "next"), (lexer, "next")),
            row(&format!("`tokenize`, {name}"), &[text], (lexer, "tokenize"), (lexer, "collected")),
        ]
    };
    strings.chain([dates]).flat_map(both_ways).collect()
}

/// A row for each of them that is installed, on each of its inputs.
fn beside_peers(inputs: &Inputs) -> Vec<Contest> {
    let texts = inputs.manifests.clone();
    let name = "Cargo manifests, file by file".to_owned();
    let manifests = Input { name, grammar: "toml", is_real: true, texts };
    let contest = |peer: Way, input: &Input| Contest {
        input: Input { name: format!("{}, {}", peer.generator, input.name), ..input.clone() },
        repeated_to: None,
        ours: our((peer.lexer, "on_cursor")),
        baselines: vec![peer],
        others: [("Our `next()`", "next"), ("Our `tokenize`", "tokenize")]
            .map(|(heading, way)| (heading, our((peer.lexer, way))))
            .into(),
    };
    let mut contests =
        Vec::from_iter(find(peer_ways(), ("toml", "next")).map(|it| contest(it, &manifests)));
    for peer in find(peer_ways(), ("lua", "in_c")) {
        let lua = inputs.all.iter().filter(|input| input.grammar == "lua");
        contests.extend(lua.map(|input| contest(peer, input)));
    }
    contests
}

fn searches() -> Vec<Contest> {
    let (log, mut contests): (&str, _) = (programs::server_log(MEGABYTE).leak(), Vec::new());
    for (lexer, wanted) in [("fields", "Addresses, UUIDs and times"), ("alarms", "Three words")] {
        for (way, how, texts) in [
            ("covering", "`_+`", vec![log]),
            ("skipping", "`skip _`", vec![log]),
            ("skipping", "`skip _`, line by line", log.lines().collect()),
        ] {
            let input =
                Input { name: format!("{wanted}, {how}"), grammar: lexer, is_real: false, texts };
            contests.extend(find(peer_ways(), (lexer, "find_all")).next().map(|regex| Contest {
                input,
                repeated_to: None,
                ours: our((lexer, way)),
                baselines: vec![regex],
                others: Vec::new(),
            }));
        }
    }
    contests
}

/// The inputs of the small Rust grammar and its variations.
struct RustTexts {
    whole: Vec<&'static str>,
    small_files: Vec<&'static str>,
    lines: Vec<&'static str>,
    /// The lines on which logos can keep positions: ASCII, and with no string left open.
    simple_lines_joined: Vec<&'static str>,
}

impl RustTexts {
    fn new(files: &[&'static str]) -> RustTexts {
        let whole: &str = files.concat().leak();
        // The generators cut errors differently.
        let lines = whole.split_inclusive('\n').filter(|line| ours::is_plain_rust(line));
        RustTexts {
            whole: vec![whole],
            small_files: files.iter().copied().filter(|file| file.len() < SMALL_FILE).collect(),
            lines: lines
                .clone()
                .map(str::trim_end)
                .filter(|line| line.len() > SHORT_LINE)
                .collect(),
            simple_lines_joined: vec![
                lines.filter(|line| line.is_ascii()).collect::<String>().leak(),
            ],
        }
    }

    #[rustfmt::skip]
    fn pulling(&self) -> Vec<Contest> {
        let RustTexts { whole, lines, simple_lines_joined: joined, .. } = self;
        vec![
            row("`next()`", whole, ("plain", "next"), ("plain", "next")),
            row("`peek`, then `next()`", whole, ("plain", "peek"), ("plain", "peek")),
            row("`peek`, with modes", whole, ("modal", "peek"), ("plain", "peek")),
            row("Looking ahead on a clone", whole, ("plain", "clone_to_peek"), ("plain", "clone_to_peek")),
            row("Unmatched text, skipped", whole, ("escapes", "next"), ("escapes", "next")),
            row("Actions", whole, ("acting", "next"), ("acting", "next")),
            row("A position for each token", joined, ("plain", "positions"), ("counting", "positions")),
            row("A lexer for each line", lines, ("plain", "next"), ("plain", "next")),
            row("A lexer for each line, with modes", lines, ("modal", "next_escaped"), ("plain", "next_escaped")),
            row("A lexer on each remainder, for 200 bytes", whole, ("plain", "on_remainders"), ("plain", "on_remainders")),
            row("`reader`", whole, ("plain", "reader"), ("plain", "next")),
        ]
    }

    fn one_caller(&self) -> Contest {
        row(
            "Small grammar, one caller",
            &self.whole,
            ("one_caller", "next"),
            ("one_caller", "next"),
        )
    }

    fn streams(&self) -> [Contest; 2] {
        ["reader", "stream"]
            .map(|way| row("small grammar", &self.whole, ("plain", way), ("plain", "next")))
    }

    fn tokenizing(&self) -> [Contest; 4] {
        [
            ("Small grammar", &self.whole, "plain", "plain"),
            ("Small grammar, files under 16 KB", &self.small_files, "plain", "plain"),
            ("Small grammar, with actions", &self.whole, "acting", "acting"),
            ("Small grammar, with modes", &self.whole, "modal", "plain"),
        ]
        .map(|(name, texts, ours, theirs)| {
            row(name, texts, (ours, "tokenize"), (theirs, "collected"))
        })
    }
}

fn row(name: &str, texts: &[&'static str], ours: Caller<'static>, theirs: Caller<'_>) -> Contest {
    let input =
        Input { name: name.to_owned(), grammar: ours.0, is_real: false, texts: texts.to_vec() };
    against_logos(input, ours, theirs)
}

fn against_logos(input: Input, ours: Caller<'_>, theirs: Caller<'_>) -> Contest {
    let baseline = find(with_logos::ways(), theirs).next();
    let baseline = baseline.unwrap_or_else(|| panic!("logos has no {theirs:?}"));
    Contest {
        input,
        repeated_to: None,
        ours: our(ours),
        baselines: vec![baseline],
        others: Vec::new(),
    }
}

fn with_peers(contest: Contest) -> Contest {
    let others = find(peer_ways(), (contest.ours.lexer, "next")).map(|way| (way.generator, way));
    Contest { others: others.collect(), ..contest }
}

pub fn peer_ways() -> Vec<Way> {
    #[cfg(feature = "peers")]
    return peers::ways();
    #[cfg(not(feature = "peers"))]
    Vec::new()
}

fn our(caller: Caller<'_>) -> Way {
    find(ours::ways(), caller).next().unwrap_or_else(|| panic!("lexgen has no {caller:?}"))
}

fn find(ways: Vec<Way>, caller: Caller<'_>) -> impl Iterator<Item = Way> {
    ways.into_iter().filter(move |way| (way.lexer, way.name) == caller)
}
