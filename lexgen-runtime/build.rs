//! Tells the library what the compiler and the target can do.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has = |feature: &str| target("FEATURE").split(',').any(|found| found == feature);
    let is_set = |name: &str| env::var_os(name).is_some();

    let is_recent = minor_version().is_some_and(|minor| minor >= 89);
    // The project's tests are unoptimised too, but are there for the fast paths.
    let is_unoptimised = env::var("OPT_LEVEL").is_ok_and(|level| level == "0")
        && !is_set("CARGO_FEATURE___COUNT_STEPS");
    // Soft-float targets have neither SSE2 nor NEON, and no vector code compiles for them.
    let may_use_vectors = !is_set("CARGO_FEATURE_FORBID_UNSAFE") && !has("soft-float");
    let sse2 = may_use_vectors && target("ARCH") == "x86_64" && has("sse2");
    let neon = may_use_vectors
        && target("ARCH") == "aarch64"
        && target("ENDIAN") == "little"
        && has("neon");
    let has_std = is_set("CARGO_FEATURE_STD");
    let avx512 = sse2 && has_std && is_recent && !is_set("CARGO_CFG_LEXGEN_NO_AVX512");
    // Only so that the test of a kernel shows as ignored where it cannot run.
    #[cfg(target_arch = "x86_64")]
    let (host_avx2, host_avx512) =
        (is_x86_feature_detected!("avx2"), is_x86_feature_detected!("avx512vbmi2"));
    #[cfg(not(target_arch = "x86_64"))]
    let (host_avx2, host_avx512) = (false, false);

    for (name, holds) in [
        ("lexgen_rust_1_89", is_recent),
        ("lexgen_unoptimised", is_unoptimised),
        ("lexgen_sse2", sse2),
        ("lexgen_neon", neon),
        ("lexgen_avx512", avx512),
        ("lexgen_host_avx2", host_avx2),
        ("lexgen_host_avx512", host_avx512),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
