//! Puts `solve`, `check` and `prf` where maturin takes them into the wheel, as its commands.
//!
//! They are the programs themselves: a verifier starts one for each goal, and a Python entry point
//! would cost more than most goals do. maturin builds a module or programs but not both, and stable
//! Cargo cannot depend on a program, so a second Cargo builds them.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const PROGRAMS: [&str; 3] = ["solve", "check", "prf"];
/// Names a folder that has them already.
const PREBUILT: &str = "WARRANT_PROGRAMS";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={PREBUILT}");
    if env::var_os("CARGO_FEATURE_EXTENSION").is_none() {
        return Ok(());
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = match env::var_os(PREBUILT) {
        Some(folder) => {
            let folder = PathBuf::from(folder);
            PROGRAMS.iter().for_each(|program| watch(&folder.join(program)));
            folder
        }
        None => build(&out.join("target"))?,
    };
    let scripts = out.join(format!("warrant_smt-{}.data/scripts", env!("CARGO_PKG_VERSION")));
    fs::create_dir_all(&scripts)?;
    for program in PROGRAMS {
        let source = folder.join(program);
        let copied = fs::copy(&source, scripts.join(program));
        copied.map_err(|error| format!("cannot copy {}: {error}", source.display()))?;
    }
    Ok(())
}

/// The outer Cargo holds a lock on its own target folder, so this needs another.
fn build(target_folder: &Path) -> Result<PathBuf, Box<dyn Error>> {
    for source in ["solver", "checker", "proof-format", "Cargo.toml", "Cargo.lock"] {
        watch(&Path::new("..").join(source));
    }
    let (target, profile) = (env::var("TARGET")?, env::var("PROFILE")?);
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--bins", "-p", "warrant-solver", "-p", "warrant-checker"])
        .args((profile == "release").then_some("--release"))
        .args(["--target", &target, "--target-dir"])
        .arg(target_folder)
        .env("CARGO_BUILD_BUILD_DIR", target_folder)
        .status()?;
    if !status.success() {
        return Err("the programs could not be built".into());
    }
    Ok(target_folder.join(target).join(profile))
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}
