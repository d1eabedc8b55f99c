//! Opens the file that the certificate goes to.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::SystemTime;

use crate::arguments::Arguments;

pub(crate) fn create(arguments: &Arguments) -> Result<Option<Box<dyn Write>>, String> {
    let folder = std::env::var_os("WARRANT_PROOF_DIR").filter(|folder| !folder.is_empty());
    let (place, file) = match (&arguments.proof, &folder) {
        (Some(path), _) if arguments.file().is_some_and(|script| is_same_file(script, path)) => {
            (path.as_path(), Err(io::Error::other("that is the script")))
        }
        (Some(path), _) => (path.as_path(), File::create(path)),
        (None, Some(folder)) => (Path::new(folder), create_in(Path::new(folder))),
        (None, None) => return Ok(None),
    };
    match file {
        Ok(file) => Ok(Some(Box::new(file))),
        Err(error) => Err(format!("cannot write the certificate to {}: {error}", place.display())),
    }
}

fn is_same_file(left: &Path, right: &Path) -> bool {
    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(left).is_some_and(|left| Some(left) == identity(right))
}

/// The names sort by the time at which runs began, and no run ever overwrites another's file.
fn create_in(folder: &Path) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let mut moment = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
    loop {
        match File::create_new(folder.join(format!("{moment}-{}.prf", std::process::id()))) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => moment += 1,
            result => return result,
        }
    }
}
