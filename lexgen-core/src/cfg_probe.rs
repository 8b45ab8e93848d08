//! Finds out from the compiler which `cfg` settings hold. `expand` probes when `compile` meets a setting that is not
//! known yet.
//!
//! A macro cannot ask. So it expands to a call of itself for each possible answer, under the
//! `#[cfg]` that says so, and the compiler expands the one that is true. Such a call starts with
//! the answers so far: `@cfg(unix, not(feature = "a"))`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::diagnostic::{FaultKind, Problem, Result, fail};
use crate::syntax::{Predicate, Setting};
use crate::tokens::is_punct;

/// Keeps the rounds of probing few: each is a level of macro expansion, of which the compiler allows 128. A round asks
/// about one setting, and one more for every `STEPS` settings in the lexer.
const STEPS: usize = 32;
/// The most settings that one `lexer!` may depend on. With this many, a round writes at most 512 calls.
const MAX_SETTINGS: usize = 256;

/// The `cfg` settings that are known so far, and whether each holds.
#[derive(Clone, Default)]
pub struct CfgAnswers(pub Vec<(Setting, bool)>);

impl CfgAnswers {
    /// Splits a macro call into its leading `@cfg(…)` answers, if any, and the definition after them.
    pub fn split_from(call: TokenStream) -> (CfgAnswers, TokenStream) {
        let head: Vec<TokenTree> = call.clone().into_iter().take(3).collect();
        let list = match head.as_slice() {
            [at, TokenTree::Ident(word), TokenTree::Group(list)]
                if is_punct(Some(at), '@') && word == "cfg" =>
            {
                Predicate::list(list.stream(), list.span()).unwrap_or_default()
            }
            _ => return (CfgAnswers::default(), call),
        };
        let answer = |predicate| match predicate {
            Predicate::Not(inner) => (*inner, false),
            other => (other, true),
        };
        let answers = list.into_iter().map(answer).filter_map(|answer| match answer {
            (Predicate::Setting(setting), holds) => Some((setting, holds)),
            _ => None,
        });
        (CfgAnswers(answers.collect()), call.into_iter().skip(3).collect())
    }

    pub fn get(&self, setting: &Setting) -> Option<bool> {
        self.0.iter().find(|(known, _)| known == setting).map(|&(_, holds)| holds)
    }

    /// Writes one round of probing: a macro call for each combination of answers to the first few `undecided` settings.
    pub fn ask(
        &self,
        undecided: &[Setting],
        library: &TokenStream,
        call: &TokenStream,
    ) -> Result<TokenStream> {
        let mut open = Vec::new();
        for setting in undecided {
            if !open.contains(&setting) {
                open.push(setting);
            }
            if self.0.len() + open.len() > MAX_SETTINGS {
                let message = format!(
                    "a `lexer!` depends on at most {MAX_SETTINGS} `cfg` settings; join some"
                );
                return fail(setting.span, Problem::new(FaultKind::Ceiling, message));
            }
        }
        open.truncate(1 + (self.0.len() + open.len()) / STEPS);
        // The macro takes the path as one token.
        let path = match library.clone().into_iter().count() {
            1 => library.clone(),
            _ => TokenTree::from(Group::new(Delimiter::None, library.clone())).into(),
        };
        let earlier: Vec<_> = self.0.iter().map(|(setting, holds)| says(setting, *holds)).collect();
        let earlier = quote!(#(#earlier,)*);
        let call_for = |bits: usize| {
            let new: Vec<_> = open
                .iter()
                .zip(0..)
                .map(|(setting, at)| says(setting, bits >> at & 1 == 1))
                .collect();
            quote! {
                #(#[cfg(#new)])*
                #library::__private::expand! { #path @cfg(#earlier #(#new),*) #call }
            }
        };
        Ok((0..1 << open.len()).map(call_for).collect())
    }
}

fn says(Setting { tokens, .. }: &Setting, holds: bool) -> TokenStream {
    if holds { tokens.clone() } else { quote!(not(#tokens)) }
}
