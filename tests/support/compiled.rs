//! The random [`Program`]s that the build script wrote out, each with what checks it.

use std::collections::BTreeSet;

use crate::calls::Driven;
use crate::cursor_calls::{CursorCall, CursorRun};
use crate::cursor_model::CursorModel;
use crate::driven_cursor::DrivenCursor;
use crate::matcher::Matcher;
use crate::model::Model;
use crate::program::{Move, Program};
use crate::subject::{Expected, Subject};
use crate::ways::take_actions;

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

pub struct Compiled {
    pub subject: &'static Subject,
    pub driven: for<'s> fn(&'s [u8]) -> Box<dyn Driven + 's>,
    pub steer_at_random: fn(&[u8], &mut fastrand::Rng),
    pub loops_take_lanes: bool,
    /// Lends a cursor on the input.
    pub cursor: fn(&[u8], WithCursor<'_>),
}

type WithCursor<'a> = &'a mut dyn FnMut(&mut dyn DrivenCursor);

impl Compiled {
    pub fn run_cursor(&self, script: &[CursorCall], input: &[u8], calls: usize) -> CursorRun {
        let mut run = CursorRun::default();
        (self.cursor)(input, &mut |cursor| run = CursorRun::of(script, cursor, calls));
        run
    }
}

pub struct CompiledProgram {
    pub seed: u64,
    pub lexer: Compiled,
    /// Only a few have this twin, because its table takes long to compile.
    pub with_idle_rule: Option<Compiled>,
}

/// A program, ready to be modelled.
pub struct Reference {
    pub program: Program,
    matcher: Matcher,
}

impl Reference {
    pub fn new(seed: u64) -> Reference {
        let program = Program::random(seed);
        Reference { matcher: Matcher::new(&program.grammar), program }
    }

    pub fn model<'a>(&'a self, input: &'a [u8]) -> Model<'a> {
        Model::new(&self.program, &self.matcher, input)
    }

    /// Checks the answers of a cursor to at most `calls` calls, and the order of its actions.
    #[track_caller]
    pub fn check_cursor(
        &self,
        lexer: &Compiled,
        script: &[CursorCall],
        input: &[u8],
        calls: usize,
    ) {
        let mut kinds = Vec::new();
        (lexer.cursor)(b"", &mut |cursor| kinds = cursor.kinds());
        take_actions();
        let found = (lexer.run_cursor(script, input, calls), take_actions());
        let mut model = CursorModel::new(self.model(input), input, kinds);
        let expected = (CursorRun::of(script, &mut model, calls), take_actions());
        let (what, subject) = (format!("a cursor under {script:?}"), lexer.subject);
        subject.compare(&what, input, &found.0.answers, &expected.0.answers, |it| it.1.start);
        subject.compare(&what, input, &found.1, &expected.1, |acted| acted.1.start);
    }

    pub fn expected(&self, input: &[u8]) -> Expected {
        take_actions();
        let mut model = self.model(input);
        let (mut items, mut trivia) = (Vec::new(), BTreeSet::new());
        while let Some(item) = model.next() {
            trivia.extend(model.is_trivia(&item).then_some(items.len()));
            items.push(item);
        }
        let reads_on = self.program.actions().any(|action| action.moves == Some(Move::BumpOne));
        Expected {
            items,
            trivia,
            actions: take_actions(),
            allows_retries: reads_on && !self.program.has_state,
        }
    }
}
