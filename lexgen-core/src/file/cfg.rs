//! [`Cfg`]: what is known of the `cfg` settings where there is no compiler to ask. Callers of `generate_with` and of
//! the toolkit pass one in.

use crate::syntax::Setting;

/// The settings that `#[cfg]` inside a `lexer!` is evaluated under. By default all are left open.
///
/// ```
/// let source = r#"lexgen::lexer! { enum Token { A = 'a', #[cfg(feature = "b")] Bee = 'b' } }"#;
/// let cfg = lexgen_core::Cfg::default().with_features(["c"]);
/// assert!(!lexgen_core::generate_with(source, &cfg)?.contains("Bee"));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cfg {
    /// The settings that are known to hold, each as its name and value.
    holding: Vec<(String, Option<String>)>,
    knows_features: bool,
    knows_options: bool,
    asks_cargo: bool,
    #[cfg(feature = "toolkit")]
    pub(crate) has_old_logos: bool,
}

impl Cfg {
    /// The features and the target that Cargo names to a build script. Cargo does not tell of settings such as `test`,
    /// so all others are left open.
    pub fn of_build_script() -> Cfg {
        Cfg { asks_cargo: true, ..Cfg::default() }
    }

    /// These features are on, and the others are off.
    #[must_use]
    pub fn with_features(mut self, names: impl IntoIterator<Item: AsRef<str>>) -> Cfg {
        let feature = |name: &str| ("feature".to_owned(), Some(name.to_owned()));
        self.holding.extend(names.into_iter().map(|name| feature(name.as_ref())));
        Cfg { knows_features: true, ..self }
    }

    /// These settings hold, each written `name` or `name="value"`. No others do, features apart.
    #[must_use]
    pub fn with_options(mut self, options: impl IntoIterator<Item: AsRef<str>>) -> Cfg {
        let setting = |option: &str| match option.split_once('=') {
            Some((name, value)) => {
                (name.trim().to_owned(), Some(value.trim().trim_matches('"').to_owned()))
            }
            None => (option.trim().to_owned(), None),
        };
        self.holding.extend(options.into_iter().map(|option| setting(option.as_ref())));
        Cfg { knows_options: true, ..self }
    }

    /// Enums with `#[derive(Logos)]` mean what they do in logos 0.14 and 0.15, and not in 0.16.
    #[cfg(feature = "toolkit")]
    #[must_use]
    pub fn with_old_logos(self) -> Cfg {
        Cfg { has_old_logos: true, ..self }
    }

    pub(crate) fn get(&self, Setting { name, value, .. }: &Setting) -> Option<bool> {
        let name = name.trim_start_matches("r#");
        if self.holding.iter().any(|holding| holding.0 == name && holding.1 == *value) {
            return Some(true);
        }
        let is_known = if name == "feature" { self.knows_features } else { self.knows_options };
        let by_cargo = self.asks_cargo.then(|| ask_cargo(name, value.as_deref())).flatten();
        by_cargo.or(is_known.then_some(false))
    }
}

fn ask_cargo(name: &str, value: Option<&str>) -> Option<bool> {
    let variable = |name: &str| std::env::var(format!("CARGO_CFG_{}", name.to_uppercase())).ok();
    // Cargo sets `CARGO_CFG_FEATURE` and `CARGO_CFG_TARGET_OS` for every build script. Without them nothing is known.
    match name {
        "feature" => variable("feature")?,
        "unix" | "windows" => variable("target_os")?,
        _ if TARGET_SETTINGS.contains(&name) => variable("target_os")?,
        _ => return None,
    };
    Some(variable(name).is_some_and(|values| match value {
        Some(value) => values.split(',').any(|holding| holding == value),
        None => name == "unix" || name == "windows",
    }))
}

const TARGET_SETTINGS: [&str; 10] = [
    "target_abi",
    "target_arch",
    "target_endian",
    "target_env",
    "target_family",
    "target_feature",
    "target_has_atomic",
    "target_os",
    "target_pointer_width",
    "target_vendor",
];
