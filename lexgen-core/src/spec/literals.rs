//! Finds the rules and the variants that stand for one string. `emit::kinds` and `emit::tables` write those strings
//! out.

use super::{Output, Rule, Spec, Trigger};
use crate::regex::spelled;

impl Spec {
    /// For each variant, its text, if it has rules and all of them spell the same string.
    pub fn literals(&self) -> Vec<Option<String>> {
        let mut by_variant: Vec<Option<Option<String>>> = vec![None; self.variants.len()];
        for rule in &self.rules {
            let Output::Variant(variant) = rule.output else { continue };
            let text = self.literal(rule).filter(|_| Some(variant) != self.catch_all);
            let agreed = by_variant[variant.index()].get_or_insert_with(|| text.clone());
            if *agreed != text {
                *agreed = None;
            }
        }
        by_variant.into_iter().map(Option::flatten).collect()
    }

    /// The text of a rule that spells just one string.
    pub fn literal(&self, rule: &Rule) -> Option<String> {
        let Trigger::Pattern { regex, fence: None, .. } = &rule.trigger else { return None };
        String::from_utf8(self.encoding().encode(&spelled(regex)?)).ok()
    }
}
