//! Compiles a `lexer!` call once for each way in which its open `cfg` settings can turn out. `Source::compile_all` does
//! so for every call of a file.

use super::Cfg;
use super::find::Call;
use crate::cfg_probe::CfgAnswers;
use crate::compile::{Compiled, compile};
use crate::diagnostic::{Diagnostics, FaultKind, Problem};
use crate::syntax::Setting;

/// The most configurations of one call, since each is a whole copy of the generated code.
const MAX_CONFIGURATIONS: usize = 16;

pub struct Configuration {
    answers: CfgAnswers,
    pub enums: Vec<Compiled>,
    /// The faults under these settings. They are left for the compiler to report, since the configuration may never
    /// occur: nothing here says that `unix` rules out `windows`.
    pub faults: Diagnostics,
}

impl Configuration {
    /// Every configuration of `call` that agrees with `cfg`. Fails if there are too many, or if some have faults and
    /// none gives a lexer without faults.
    pub fn all(call: &Call, cfg: &Cfg) -> Result<Vec<Configuration>, Diagnostics> {
        let (mut done, mut pending) = (Vec::new(), vec![CfgAnswers::default()]);
        while let Some(answers) = pending.pop() {
            let mut faults = Diagnostics::default();
            let known = |setting: &Setting| answers.get(setting).or_else(|| cfg.get(setting));
            match compile(
                call.definition.stream(),
                call.definition.span(),
                &known,
                false,
                &mut faults,
            ) {
                Ok(enums) => done.push(Configuration { answers, enums, faults }),
                Err(undecided) if done.len() + pending.len() + 2 > MAX_CONFIGURATIONS => {
                    return Err(too_many(&undecided[0]));
                }
                Err(undecided) => pending.extend([false, true].map(|holds| {
                    CfgAnswers([&answers.0[..], &[(undecided[0].clone(), holds)]].concat())
                })),
            }
        }
        let is_sound = |one: &Configuration| one.faults.is_empty() && !one.enums.is_empty();
        if done.iter().any(is_sound) || done.iter().all(|one| one.faults.is_empty()) {
            return Ok(done);
        }
        let mut faults = Diagnostics(done.into_iter().flat_map(|one| one.faults.0).collect());
        faults.drop_repeats();
        Err(faults)
    }

    /// The `#[cfg]` attributes that select this configuration, each on a line.
    pub fn attributes(&self) -> String {
        let attribute = |(Setting { name, value, .. }, holds): &(Setting, bool)| {
            let setting =
                value.as_ref().map_or(name.clone(), |value| format!("{name} = {value:?}"));
            if *holds {
                format!("#[cfg({setting})]\n")
            } else {
                format!("#[cfg(not({setting}))]\n")
            }
        };
        self.answers.0.iter().map(attribute).collect()
    }
}

fn too_many(setting: &Setting) -> Diagnostics {
    let message = format!(
        "this `lexer!` would be written for more than {MAX_CONFIGURATIONS} configurations; choose \
         one with `--features` and `--cfg`, or with `generate_with`"
    );
    let mut faults = Diagnostics::default();
    faults.error(setting.span, Problem::new(FaultKind::Ceiling, message));
    faults
}
