//! Runs the stages from `syntax` to `plan`. The macro's entry points in `lib.rs`, `file` and the toolkit start here.

use proc_macro2::{Span, TokenStream};

use crate::automaton::Automaton;
use crate::diagnostic::Diagnostics;
#[cfg(feature = "logos")]
use crate::logos;
use crate::plan::Plan;
use crate::spec::{LetCheck, Spec};
use crate::syntax::{self, Conditions, Outline, Setting};

/// One enum of a `lexer!`, after every stage but `emit`.
pub struct Compiled {
    pub spec: Spec,
    pub automaton: Automaton,
    pub plan: Plan,
}

/// Compiles a lexer for each enum in `call`. After a fault, some have no rules.
///
/// Fails with the `cfg` settings that have to be `known` first; there is at least one.
pub fn compile(
    call: TokenStream,
    span: Span,
    known: &dyn Fn(&Setting) -> Option<bool>,
    wants_outline: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Compiled>, Vec<Setting>> {
    let mut conditions = Conditions::new(known);
    let definitions = syntax::parse(call, span, &mut conditions, diagnostics);
    if !conditions.undecided.is_empty() {
        return Err(conditions.undecided);
    }
    let lets = LetCheck::of(&definitions, diagnostics);
    let compile_enum = |definition| {
        let outline = if wants_outline { Outline::of(&definition) } else { Outline::default() };
        build(Spec { outline, ..Spec::check(definition, lets, diagnostics) }, diagnostics)
    };
    let mut compiled: Vec<Compiled> = definitions.into_iter().filter_map(compile_enum).collect();
    let all_paths: usize = compiled.iter().map(|lexer| lexer.plan.own_paths()).sum();
    for Compiled { plan, .. } in &mut compiled {
        plan.parked_paths = all_paths - plan.own_paths();
    }
    diagnostics.drop_repeats();
    Ok(compiled)
}

/// An enum with `#[derive(Logos)]`, after every stage but `emit`.
#[cfg(feature = "logos")]
pub struct Derived {
    pub item: logos::Item,
    /// The generics and types of the `Logos` impl, or `None` after a fault in the enum's parameters.
    pub header: Option<logos::ImplHeader>,
    pub compiled: Compiled,
    /// For each rule of the `Spec`, the index in `item.rules` of the attribute that it comes from.
    origins: Vec<usize>,
}

#[cfg(feature = "logos")]
impl Derived {
    /// Compiles `item`. `trusts_names` says that `skip` and `Skip` in callbacks are logos' own, not the user's.
    pub fn new(
        mut item: logos::Item,
        trusts_names: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<Derived> {
        item.infer_source();
        let header = diagnostics.report(logos::ImplHeader::new(&item));
        let (spec, origins) = logos::check(&item, trusts_names, diagnostics);
        Some(Derived { compiled: build(spec, diagnostics)?, item, header, origins })
    }

    /// The attribute that `rule` comes from.
    pub fn written(&self, rule: crate::id::RuleId) -> &logos::Rule {
        &self.item.rules[self.origins[rule.index()]]
    }
}

fn build(mut spec: Spec, diagnostics: &mut Diagnostics) -> Option<Compiled> {
    let automaton = Automaton::build(&spec, diagnostics).filter(|_| diagnostics.is_empty());
    spec.options.skip_bom |= automaton.as_ref().is_some_and(|it| it.refuses_bom(&spec));
    let plan = automaton.as_ref().and_then(|automaton| Plan::new(&spec, automaton, diagnostics));
    if let (Some(automaton), Some(plan)) = (automaton, plan) {
        return Some(Compiled { spec, automaton, plan });
    }
    spec.forget_rules();
    let automaton = Automaton::build(&spec, diagnostics)?;
    let plan = Plan::new(&spec, &automaton, diagnostics)?;
    Some(Compiled { spec, automaton, plan })
}
