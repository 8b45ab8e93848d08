//! Lists a rule's captures, and pairs them with the fields of its variant. `Spec::check` keeps both in the `Rule`, for
//! `plan` and `emit`.

use super::variants::{PayloadKind, Variant, inside_option};
use crate::diagnostic::{Place, Result, fail, suggestion};
use crate::hash::FastSet;
use crate::regex::{Regex, RegexKind};
use crate::syntax::Field;
use crate::tokens::unraw;

/// The captures of one rule, in the order in which they open.
#[derive(Clone)]
pub struct Captures {
    /// The pattern that holds the captures.
    pub regex: Regex,
    pub list: Vec<Capture>,
}

#[derive(Clone)]
pub struct Capture {
    pub name: Option<String>,
    /// Whether a match may lack the capture, because it is under `?` or in one arm of `|`.
    pub is_optional: bool,
}

/// Where one field of a variant gets its value in a rule without an action.
#[derive(Clone)]
pub struct Filling {
    /// An index into [`Captures::list`], or `None` for the whole lexeme.
    pub capture: Option<usize>,
    /// The field to fill. If a capture fills an `Option<T>`, the type here is `T`, and `is_in_option` is set.
    pub field: Field,
    pub is_in_option: bool,
}

impl Captures {
    pub fn of(regex: &Regex, place: Place) -> Result<Option<Captures>> {
        let list = Captures::listed(regex);
        let mut seen = FastSet::default();
        if let Some(name) = list.iter().flat_map(|it| &it.name).find(|&name| !seen.insert(name)) {
            let is_in_arms = list.iter().all(|it| it.is_optional || it.name.as_ref() != Some(name));
            let fix = if is_in_arms {
                "to fill one field from either arm, give each arm a rule of its own"
            } else {
                "rename one"
            };
            return fail(place, format!("two captures are named `{name}`; {fix}"));
        }
        Ok((!list.is_empty()).then(|| Captures { regex: regex.clone(), list }))
    }

    pub fn listed(regex: &Regex) -> Vec<Capture> {
        let mut list = Vec::new();
        gather(regex, false, &mut list);
        list
    }
}

fn gather(regex: &Regex, is_optional: bool, list: &mut Vec<Capture>) {
    if let Some(name) = regex.capture() {
        list.push(Capture { name: name.map(str::to_owned), is_optional });
    }
    let may_skip = matches!(regex.kind(), RegexKind::Either(_) | RegexKind::Repeat { .. });
    for part in regex.kind().parts().iter().filter(|part| part.has_captures()) {
        gather(part, is_optional || may_skip, list);
    }
}

/// How a rule without an action, whose pattern is at `place`, fills the fields of `variant`.
pub fn fillings(
    variant: &Variant,
    captures: Option<&Captures>,
    place: Place,
) -> Result<Vec<Filling>> {
    let (name, fields) = (&variant.name, variant.fields());
    let captures = captures.map_or(&[][..], |captures| &captures.list);
    let fillings = match (fields, captures) {
        ([field], []) => vec![Filling { capture: None, field: field.clone(), is_in_option: false }],
        _ if fields.len() != captures.len() => {
            let count = |count: usize, noun: &str| match count {
                0 => format!("no {noun}s"),
                1 => format!("1 {noun}"),
                _ => format!("{count} {noun}s"),
            };
            return fail(
                place,
                format!(
                    "`{name}` has {}, but this rule has {}; write one `<…>` for each field, or add \
                     an action",
                    count(fields.len(), "field"),
                    count(captures.len(), "capture")
                ),
            );
        }
        _ => {
            let filling = |(index, field)| captured(index, field, fields, captures, place);
            fields.iter().enumerate().map(filling).collect::<Result<_>>()?
        }
    };
    match fillings.iter().find(|filling| PayloadKind::of(&filling.field) == PayloadKind::Static) {
        Some(filling) => fail(
            filling.field.place,
            "a lexeme borrows the input, so it is not `'static`; give the enum a lifetime and \
             write `&'s str`, or add an action",
        ),
        None => Ok(fillings),
    }
}

fn captured(
    index: usize,
    field: &Field,
    fields: &[Field],
    captures: &[Capture],
    place: Place,
) -> Result<Filling> {
    let names = || captures.iter().filter_map(|capture| capture.name.as_deref());
    let index = match &field.name {
        Some(name) if names().next().is_some() => {
            let name = unraw(name);
            let is_namesake = |capture: &Capture| capture.name.as_ref() == Some(&name);
            // `capture_until` has no name, so the one capture without a field's name fills the field that is left.
            let has_field =
                |name: &&str| fields.iter().flat_map(|it| &it.name).any(|it| unraw(it) == *name);
            let is_last_left = names().filter(has_field).count() + 1 == fields.len();
            let unnamed = captures.iter().position(|it| it.name.is_none()).filter(|_| is_last_left);
            let Some(index) = captures.iter().position(is_namesake).or(unnamed) else {
                let fix = suggestion(&name, names(), &format!("write `<{name}: …>`"));
                return fail(place, format!("no capture fills the field `{name}`; {fix}"));
            };
            index
        }
        _ => index,
    };
    let inner = inside_option(field);
    if captures[index].is_optional && inner.is_none() {
        return fail(
            field.place,
            "the capture for this field may not take part in a match; write the type as \
             `Option<…>`",
        );
    }
    let is_in_option = inner.is_some();
    Ok(Filling {
        capture: Some(index),
        field: inner.unwrap_or_else(|| field.clone()),
        is_in_option,
    })
}
