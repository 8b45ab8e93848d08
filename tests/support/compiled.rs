//! The random [`Program`]s that the build script wrote out, each with what checks it.

use crate::calls::Driven;
use crate::cursor_calls::{CursorCall, CursorRun, DrivenCursor};
use crate::cursor_model::CursorModel;
use crate::matcher::Matcher;
use crate::model::Model;
use crate::program::{Move, Program};
use crate::subject::{Expected, Subject};
use crate::ways::take_actions;

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

pub struct Compiled {
    pub subject: &'static Subject,
    pub driven: for<'s> fn(&'s [u8]) -> Box<dyn Driven + 's>,
    pub cursor: for<'s> fn(&'s [u8]) -> Box<dyn DrivenCursor + 's>,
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
        take_actions();
        let mut cursor = (lexer.cursor)(input);
        let found = (CursorRun::of(script, &mut *cursor, calls), take_actions());
        let mut model = CursorModel::new(self.model(input), input, cursor.kinds());
        let expected = (CursorRun::of(script, &mut model, calls), take_actions());
        let (what, subject) = (format!("a cursor under {script:?}"), lexer.subject);
        subject.compare(&what, input, &found.0.answers, &expected.0.answers, |it| it.1.start);
        subject.compare(&what, input, &found.1, &expected.1, |acted| acted.1.start);
    }

    pub fn expected(&self, input: &[u8]) -> Expected {
        take_actions();
        let mut model = self.model(input);
        let items = std::iter::from_fn(|| model.next()).collect();
        let reads_on = self.program.actions().any(|action| action.moves == Some(Move::BumpOne));
        Expected {
            items,
            actions: take_actions(),
            allows_retries: reads_on && !self.program.has_state,
        }
    }
}
