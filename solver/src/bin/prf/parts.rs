//! `prf split` and `prf join`. Each file that they write is whole, or not there.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use warrant_solver::for_prf::{join, split};
use warrant_solver::{Error, Provenance};

use crate::place::Place;
use crate::{DAMAGED, Failure, USAGE_OR_IO, say};

#[derive(clap::Args)]
pub(crate) struct Split {
    script: PathBuf,
    /// How many parts there may be
    #[arg(long, value_name = "N")]
    cubes: NonZeroU32,
    /// Where part-0.smt2, part-1.smt2 and so on go, in place of any that are there
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    /// The length of the search, in the unit of `solve --query-work`. The default is about a second
    #[arg(long, value_name = "N", default_value_t = 4_000_000)]
    work: u64,
}

#[derive(clap::Args)]
pub(crate) struct Join {
    script: PathBuf,
    /// The certificates of its parts, in any order
    #[arg(required = true, value_name = "PART")]
    parts: Vec<PathBuf>,
    /// Where the certificate goes
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Name the obligation, as `solve --label` does
    #[arg(long, value_name = "TEXT")]
    label: Option<String>,
}

impl Split {
    pub(crate) fn run(&self) -> Result<(), Failure> {
        let script = read(&self.script)?;
        let path = |number: usize| self.output.join(format!("part-{number}.smt2"));
        let old: Vec<PathBuf> = (0..).map(path).take_while(|path| path.exists()).collect();
        let count = self.cubes.get() as usize;
        let parts = split(&script, count, self.work);
        let new: Vec<PathBuf> = (0..parts.count()).map(path).collect();
        old.iter().chain(&new).try_for_each(|path| spare(&self.script, "the script", path))?;
        fs::create_dir_all(&self.output)
            .map_err(|it| Failure::of_output(Some(&self.output), &it))?;
        for path in old.iter().rev() {
            fs::remove_file(path).map_err(|error| Failure::of_output(Some(path), &error))?;
        }
        for (number, path) in new.iter().enumerate() {
            write_whole(path, |mut out| {
                let written = parts.write_part(number, &mut out).and_then(|()| out.flush());
                written.map_err(Error::Certificate)
            })?;
            // The files are the result, whether anybody reads the list or not.
            let _ = writeln!(io::stdout(), "{}", path.display());
        }
        if let Some(why) = &parts.why_whole {
            say(&format!("there is one part, since {why}"));
        }
        Ok(())
    }
}

impl Join {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let script = read(&self.script)?;
        spare(&self.script, "the script", &self.output)?;
        self.parts.iter().try_for_each(|part| spare(part, "a part", &self.output))?;
        let provenance = Provenance {
            label: self.label.filter(|it| !it.is_empty()),
            script_name: self.script.file_name().map(|it| it.to_string_lossy().into()),
            arguments: vec!["join".into()],
            solver: concat!("Warrant ", env!("CARGO_PKG_VERSION")).into(),
        };
        let name = self.script.to_string_lossy();
        write_whole(&self.output, |out| join((&name, &script), &self.parts, provenance, out))
    }
}

fn read(script: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| format!("cannot read {}: {error}", script.display());
    fs::read(script).map_err(|error| Failure(USAGE_OR_IO, unreadable(error)))
}

/// Fails if `target` is `input` under any name.
fn spare(input: &Path, role: &str, target: &Path) -> Result<(), Failure> {
    if Place::of_path(input).is_some_and(|place| Some(place) == Place::of_path(target)) {
        return Err(Failure(USAGE_OR_IO, format!("{} is {role}", target.display())));
    }
    Ok(())
}

/// Writes a file beside the target, and renames it once it is complete.
fn write_whole(
    target: &Path,
    write: impl FnOnce(Box<dyn Write>) -> Result<(), Error>,
) -> Result<(), Failure> {
    let unwritable = |error| Failure::of_output(Some(target), &error);
    let real = fs::canonicalize(target).unwrap_or_else(|_| target.to_owned());
    if real.exists() && !real.is_file() {
        return Err(unwritable(io::Error::other("it is not a regular file")));
    }
    let mut draft = OsString::from(&real);
    draft.push(format!(".{}.tmp", std::process::id()));
    let file = File::create_new(&draft).map_err(unwritable)?;
    let written = write(Box::new(BufWriter::new(file)));
    written.and_then(|()| fs::rename(&draft, &real).map_err(Error::Certificate)).map_err(|error| {
        let _ = fs::remove_file(&draft);
        match error {
            Error::Certificate(error) => unwritable(error),
            Error::Input(error) => Failure(USAGE_OR_IO, format!("cannot read {error}")),
            error => Failure(DAMAGED, error.to_string()),
        }
    })
}
