//! Runs `rules.rs` through the macro, and generated ahead of time.

#![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

mod by_macro {
    include!("rules.rs");
}

#[cfg(feature = "ahead")]
mod ahead_of_time {
    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}

fn main() {
    by_macro::check();
    #[cfg(feature = "ahead")]
    ahead_of_time::check();
}
