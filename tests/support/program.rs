//! Random lexers with what [`Grammar`] leaves out: payloads, error rules and actions. Their rules
//! also have large Unicode classes and long fallbacks.

use fastrand::Rng;

use crate::draw::Draw;
use crate::grammar::{Class, Fence, Grammar, Pattern, Rule, Transition};

#[derive(Clone, Debug)]
pub struct Program {
    pub grammar: Grammar,
    /// One for each rule of the grammar.
    pub gives: Vec<Gives>,
    /// The skips that are written `more`.
    pub more: Vec<usize>,
    /// The first copy of each rule that all modes share. Those for the other modes follow it.
    pub shared: Vec<usize>,
    /// The variants that are trivia.
    pub trivia: Vec<String>,
    /// The state counts the actions that have run.
    pub has_state: bool,
    pub has_error_type: bool,
    /// It starts tokens in as many ways as a programming language, so every way of lexing takes the lanes.
    pub is_wide: bool,
    /// It has `skip _`.
    pub skips_unmatched: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Gives {
    /// The bare variant, or nothing if the rule is a skip.
    Plain,
    Lexeme,
    /// A parsed `u8`.
    Byte,
    /// A parsed `char`.
    Char,
    Rejection,
    Action(Action),
}

/// What it does depends on its *number*: the length of its match, plus the state if there is one.
/// The fields take effect in this order.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    /// The number also counts the mode, its depth and where it was entered, and says whether the transition happens.
    pub reads_mode: bool,
    pub moves: Option<Move>,
    /// Two tokens, if the number is odd.
    pub emits: bool,
    pub transition: Option<Transition>,
    pub returns: Returns,
}

/// Each fails where it would split a character, or where a `more` rule would give back what is held.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    BumpOne,
    GiveBackOne,
    GiveBackHalf,
    /// The whole match, if it has one or two bytes.
    GiveBackShort,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Returns {
    Unit,
    Number,
    Slice,
    NumberOrError,
    OtherTokenOrSkip,
}

/// The seeds from this one on give *tangled* programs: they have modes, two kinds of comment in each,
/// and actions that give back and emit under `more`.
pub const TANGLED: u64 = 1 << 32;

impl Program {
    /// A third of the seeds give no actions, a third give actions without state, and a third give
    /// actions with state. Half give modes, half trivia, a quarter `more`, a third fences and a fifth `skip _`.
    pub fn random(seed: u64) -> Program {
        let random = &mut Rng::with_seed(seed);
        let is_tangled = seed >= TANGLED;
        let modes = if seed % 2 == 1 || is_tangled { random.index(2..=3) } else { 1 };
        let family = if is_tangled { 2 - seed % 2 } else { seed % 3 };
        let has_actions = family > 0;
        let mut program = Program {
            grammar: Grammar { bytes: seed % 5 == 4, modes, rules: Vec::new() },
            gives: Vec::new(),
            more: Vec::new(),
            shared: Vec::new(),
            trivia: Vec::new(),
            has_state: family == 2,
            has_error_type: has_actions && random.bool(),
            is_wide: seed % 7 != 2,
            skips_unmatched: seed % 5 == 3,
        };
        for mode in 0..modes {
            program.add_mode(random, mode, has_actions);
        }
        if seed % 4 == 3 || seed % 9 == 0 || is_tangled {
            (0..modes).for_each(|mode| program.add_fence(random, mode, has_actions));
        }
        if seed % 32 >= 24 || is_tangled {
            program.add_more(random);
        }
        if is_tangled {
            (0..modes).for_each(|mode| program.tangle(random, mode));
        }
        if (seed / 2 + seed / 4) % 2 == u64::from(!is_tangled) {
            program.add_trivia(random);
        }
        if modes > 1 && has_actions {
            let enter = Transition::Push(random.index(..modes));
            program.share(random, ":", enter);
            program.share(random, ",", Transition::Pop);
        }
        program
    }

    /// Adds a rule to every mode, whose action depends on the mode.
    fn share(&mut self, random: &mut Rng, literal: &str, transition: Transition) {
        let returns = if random.bool() { Returns::Number } else { Returns::OtherTokenOrSkip };
        let (transition, emits) = (Some(transition), random.u8(..3) == 0);
        let action = Action { reads_mode: true, moves: None, emits, transition, returns };
        self.shared.push(self.gives.len());
        for mode in 0..self.grammar.modes {
            self.gives.push(Gives::Action(action));
            self.grammar.rules.push(plain_rule(mode, Some(text(literal))));
        }
    }

    /// The rule that this one is a copy of, or else itself.
    pub fn original(&self, index: usize) -> usize {
        let has_it = |&first: &usize| (first..first + self.grammar.modes).contains(&index);
        self.shared.iter().copied().find(has_it).unwrap_or(index)
    }

    /// Most skips become trivia, and so do some tokens.
    fn add_trivia(&mut self, random: &mut Rng) {
        for (index, rule) in self.grammar.rules.iter_mut().enumerate() {
            let is_variant =
                !self.more.contains(&index) && !matches!(self.gives[index], Gives::Rejection);
            if is_variant && (index == 0 || random.u8(..8) < if rule.is_skip { 5 } else { 1 }) {
                rule.is_skip = false;
                self.trivia.push(format!("R{index}"));
            }
        }
        let made = ["Emitted", "Other"].into_iter().filter(|_| random.u8(..3) == 0);
        self.trivia.extend(made.map(str::to_owned));
    }

    /// Whether this rule's error has the kind `Faulty`.
    pub fn names_kind(&self, index: usize) -> bool {
        matches!(self.gives[index], Gives::Rejection) && index % 3 > 0
    }

    /// Whether this rule, if it is an `error` rule, has a value in place of its message.
    pub fn rejects_by_value(&self, index: usize) -> bool {
        self.has_error_type && index % 2 == 0
    }

    fn add_fence(&mut self, random: &mut Rng, mode: usize, has_actions: bool) {
        let fence = Pattern::Fence(Fence::like_lua("|", "&", random.u8(..3) == 0).into());
        let rule = Rule { is_skip: random.u8(..3) == 0, ..plain_rule(mode, Some(fence)) };
        let modes = Some(self.grammar.modes).filter(|&modes| modes > 1);
        self.gives.push(Gives::random(random, &rule, has_actions, modes));
        self.grammar.rules.push(rule);
    }

    fn tangle(&mut self, random: &mut Rng, mode: usize) {
        let comment = |open, close| then([text(open), Pattern::Until(text(close).into())]);
        let next = Transition::Goto((mode + 1) % self.grammar.modes);
        let mut action = |moves: &[Move], returns| {
            let (moves, emits) = (Some(moves[random.index(..moves.len())]), random.bool());
            let transition = (random.u8(..4) > 0).then_some(next);
            Gives::Action(Action { reads_mode: false, moves, emits, transition, returns })
        };
        let (short, any) = ([Move::GiveBackShort], [Move::GiveBackShort, Move::GiveBackOne]);
        // With whether each is a `more` rule.
        for (pattern, gives, holds) in [
            (comment("{-", "-}"), Gives::Plain, false),
            (comment("[", "]"), Gives::Plain, false),
            (Pattern::Either(text("{").into(), text("[").into()), Gives::Plain, false),
            (text("-"), Gives::Plain, true),
            (
                text("~"),
                if mode == 1 { Gives::Plain } else { action(&short, Returns::Unit) },
                mode != 1,
            ),
            (text("^"), action(&any, Returns::Unit), mode == 0),
            (text("@"), action(&short, Returns::OtherTokenOrSkip), false),
        ] {
            self.more.extend(holds.then_some(self.gives.len()));
            self.gives.push(gives);
            self.grammar.rules.push(Rule { is_skip: holds, ..plain_rule(mode, Some(pattern)) });
        }
    }

    fn add_more(&mut self, random: &mut Rng) {
        for (index, rule) in self.grammar.rules.iter_mut().enumerate().skip(1) {
            // The digits always become one, and the names never.
            if rule.pattern.is_none() || index == 2 || index != 1 && random.u8(..3) > 0 {
                continue;
            }
            rule.is_skip = true;
            self.more.push(index);
            self.gives[index] = match self.gives[index] {
                Gives::Action(action) => Gives::Action(Action {
                    moves: action.moves.filter(|&moves| moves == Move::BumpOne),
                    emits: random.bool(),
                    returns: if random.bool() { Returns::Unit } else { Returns::OtherTokenOrSkip },
                    ..action
                }),
                _ => Gives::Plain,
            };
        }
    }

    fn add_mode(&mut self, random: &mut Rng, mode: usize, has_actions: bool) {
        let modes = Some(self.grammar.modes).filter(|&modes| modes > 1);
        let plain = |pattern| plain_rule(mode, pattern);
        // The rules of any language come first, so that inputs can have long stretches without errors.
        let blanks = plus(Pattern::Either(text(" ").into(), text("\n").into()));
        let mut rules = vec![
            Rule { is_skip: true, ..plain(Some(blanks)) },
            plain(Some(plus(Pattern::Class(Class::Digit)))),
            plain(Some(name(random))),
        ];
        for _ in 0..random.index(1..=2) {
            let (opener, pattern) = long_fallback(random);
            rules.push(Rule { is_skip: random.u8(..4) == 0, ..plain(Some(pattern)) });
            // Without a rule for its first character, a failed attempt is an error.
            rules.extend(random.bool().then(|| plain(Some(text(opener)))));
        }
        let pattern = Pattern::random(random, 2).without_empty();
        rules.push(Rule::random(random, pattern, mode, modes));
        if let Some(modes) = modes {
            let next = (mode + 1) % modes;
            let enter = if random.bool() { Transition::Push(next) } else { Transition::Goto(next) };
            rules.push(Rule { transition: Some(enter), ..plain(Some(text("("))) });
            rules.push(Rule { transition: Some(Transition::Pop), ..plain(Some(text(")"))) });
            let transition = Transition::at_end(random, modes);
            let is_skip = random.u8(..5) == 0;
            rules.extend((random.u8(..3) > 0).then(|| Rule { is_skip, transition, ..plain(None) }));
        }
        for rule in rules {
            self.gives.push(Gives::random(random, &rule, has_actions, modes));
            self.grammar.rules.push(rule);
        }
    }

    /// The same lexer with a rule of thousands of table states, for a character that no input has.
    pub fn with_idle_rule(mut self) -> Program {
        let words = Pattern::Repeat(Pattern::Class(Class::Word).into(), 1, Some(8));
        let rule = plain_rule(self.grammar.modes - 1, Some(then([text("\u{1}"), words])));
        self.grammar.rules.push(rule);
        self.gives.push(Gives::Plain);
        self
    }

    pub fn actions(&self) -> impl Iterator<Item = Action> {
        self.gives.iter().filter_map(|gives| match gives {
            Gives::Action(action) => Some(*action),
            _ => None,
        })
    }

    /// Whether `tokenize_parallel` may use threads.
    pub fn is_without_effects(&self) -> bool {
        self.grammar.modes == 1 && self.more.is_empty() && self.actions().next().is_none()
    }
}

impl Gives {
    fn random(random: &mut Rng, rule: &Rule, has_actions: bool, modes: Option<usize>) -> Gives {
        let Some(pattern) = &rule.pattern else {
            let transition = modes.and_then(|modes| Transition::at_end(random, modes));
            let (emits, returns) = (random.bool(), Returns::NumberOrError);
            return match random.u8(..if has_actions { 3 } else { 2 }) {
                _ if rule.is_skip => Gives::Plain,
                0 => Gives::Plain,
                1 => Gives::Rejection,
                _ => Gives::Action(Action {
                    reads_mode: false,
                    moves: None,
                    emits,
                    transition,
                    returns,
                }),
            };
        };
        let is_number = matches!(pattern, Pattern::Repeat(body, ..) if matches!(**body, Pattern::Class(Class::Digit)));
        if has_actions && random.u8(..if rule.is_skip { 5 } else { 2 }) == 0 {
            return Gives::Action(Action::random(random, rule.is_skip, modes));
        }
        match random.u8(..8) {
            _ if rule.is_skip => Gives::Plain,
            _ if is_number => Gives::Byte,
            0..3 => Gives::Lexeme,
            3 => Gives::Char,
            4 => Gives::Rejection,
            _ => Gives::Plain,
        }
    }
}

impl Action {
    fn random(random: &mut Rng, is_skip: bool, modes: Option<usize>) -> Action {
        use Returns::{Number, NumberOrError, OtherTokenOrSkip, Slice, Unit};
        let moves = [Move::BumpOne, Move::GiveBackOne, Move::GiveBackHalf];
        let transition = |target| {
            let all = [Transition::Push(target), Transition::Pop, Transition::Goto(target)];
            all.get(random.index(..9)).copied()
        };
        let target = modes.map(|modes| modes - 1);
        let transition = target.and_then(transition);
        let returns: &[Returns] = if is_skip {
            &[Unit, OtherTokenOrSkip]
        } else {
            &[Unit, Number, Slice, NumberOrError, OtherTokenOrSkip]
        };
        Action {
            reads_mode: false,
            moves: moves.get(random.index(..8)).copied(),
            emits: random.u8(..5) == 0,
            transition,
            returns: returns[random.index(..returns.len())],
        }
    }
}

fn plain_rule(mode: usize, pattern: Option<Pattern>) -> Rule {
    Rule { mode, is_skip: false, line_start: false, pattern, look_ahead: None, transition: None }
}

fn name(random: &mut Rng) -> Pattern {
    let (word, letter) = (Pattern::Class(Class::Word), Pattern::Class(Class::Letter));
    match random.u8(..4) {
        0 => plus(word),
        1 => Pattern::Repeat(letter.into(), 1, Some(random.index(2..=4))),
        2 => then([letter, Pattern::Repeat(word.into(), 0, None)]),
        _ => plus(Pattern::Range('a', 'z')),
    }
}

/// A pattern whose attempts can go on for ever and then fail, and its first character.
fn long_fallback(random: &mut Rng) -> (&'static str, Pattern) {
    let until = |end| Pattern::Until(text(end).into());
    let exactly = |body, count| Pattern::Repeat(text(body).into(), count, Some(count));
    let cycle = |len| then([plus(exactly("#", len)), text(["!", "?", "."][len % 3])]);
    match random.u8(..6) {
        0 => ("/", then([text("/*"), until("*/")])),
        1 => ("#", then([plus(text("#")), text("\""), until("\"#")])),
        2 => ("#", Pattern::Either(cycle(random.index(1..4)).into(), cycle(5).into())),
        3 => ("<", then([plus(text("<")), exactly("=", 40), plus(text(">")), text("!")])),
        4 => {
            let part = Pattern::Either(Pattern::Class(Class::Word).into(), text("$").into());
            ("$", then([text("$"), plus(part), text(";")]))
        }
        _ => {
            let escape = then([text("\\"), Pattern::Any]);
            let part = Pattern::Either(Pattern::Except(vec!['"', '%']).into(), escape.into());
            (
                "\"",
                then([Pattern::Either(text("\"").into(), text("'").into()), plus(part), text("%")]),
            )
        }
    }
}

fn text(text: &str) -> Pattern {
    Pattern::Text(text.to_owned())
}

fn plus(body: Pattern) -> Pattern {
    Pattern::Repeat(body.into(), 1, None)
}

fn then<const N: usize>(parts: [Pattern; N]) -> Pattern {
    let join = |first: Pattern, second: Pattern| Pattern::Then(first.into(), second.into());
    parts.into_iter().reduce(join).expect("there is a part")
}
