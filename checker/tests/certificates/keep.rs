//! Keeps the certificates that the tests make, so that the two checkers can be compared on them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs};

use warrant_checker::{Error, Report, check};

/// Checks a certificate. If `WARRANT_KEEP` names a folder, it also goes into the subfolder `kind`.
pub fn check_and_keep(kind: &str, certificate: &[u8]) -> Result<Report, Error> {
    if let Some(folder) = env::var_os("WARRANT_KEEP") {
        let (folder, mut hasher) = (Path::new(&folder).join(kind), DefaultHasher::new());
        certificate.hash(&mut hasher);
        fs::create_dir_all(&folder).expect("WARRANT_KEEP names a folder that can be made");
        fs::write(folder.join(format!("{:016x}.prf", hasher.finish())), certificate)
            .expect("WARRANT_KEEP names a folder that can be written");
    }
    check(certificate)
}
