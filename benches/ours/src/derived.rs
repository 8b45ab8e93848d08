//! The enums of logos' side, derived by the drop-in.

#![allow(clippy::duplicated_attributes, reason = "each skip rule has the same options")]

macro_rules! derived {
    ($($module:ident $grammar:literal)*) => {$(
        pub mod $module {
            use logos::Logos;
            include!(concat!(env!("OUT_DIR"), "/", $grammar, "_derived.rs"));
            uses::several_callers!();
        }
    )*};
}

derived!(c_derived "c" rust_derived "rust" lua_derived "lua");
