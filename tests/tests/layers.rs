//! The solver's imports run one way, as `docs/architecture.md` lists its folders.

use std::fs;
use std::path::{Path, PathBuf};

/// Each may use those after it.
const LAYERS: [&str; 20] = [
    "bin",
    "lib",
    "library",
    "parts",
    "inspect",
    "session",
    "strategy",
    "preprocess",
    "theory",
    "smtlib",
    "kernel",
    "proof",
    "model",
    "linear_form",
    "term",
    "algebra",
    "number",
    "limits",
    "statistics",
    "error",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// Each source file as a path of modules, with each path from the crate's root that its code names.
fn imports() -> Vec<(Vec<String>, Vec<String>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../solver/src");
    let mut imports = Vec::new();
    for file in sources(&root).into_iter().filter(|it| it.extension().is_some_and(|it| it == "rs"))
    {
        let module = file.strip_prefix(&root).unwrap().with_extension("");
        let module: Vec<String> = module.iter().map(|it| it.to_string_lossy().into()).collect();
        let text = fs::read_to_string(&file).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        for rest in code.flat_map(|line| line.split("crate::").skip(1)) {
            let path = rest.split(|it: char| !(it.is_alphanumeric() || "_:".contains(it))).next();
            imports.push((module.clone(), path.unwrap().split("::").map(String::from).collect()));
        }
    }
    assert!(imports.len() > 500);
    imports.retain(|(module, _)| module[0] != "bin" && !module.contains(&"tests".into()));
    imports
}

#[test]
fn no_folder_imports_one_above_it() {
    let rank = |name: &String| LAYERS.iter().position(|layer| layer == name);
    for (module, path) in imports() {
        let own = rank(&module[0]).unwrap_or_else(|| panic!("{module:?} has no layer"));
        assert!(rank(&path[0]).is_none_or(|used| used >= own), "{module:?} imports {path:?}");
    }
}

#[test]
fn no_theory_imports_another() {
    for (module, path) in imports() {
        if module[0] == "theory" && path[0] == "theory" && path[1].starts_with(char::is_lowercase) {
            assert_eq!(module[1], path[1], "{module:?} imports {path:?}");
        }
    }
}
