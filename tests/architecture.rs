//! The rules of `docs/architecture.md` on what may import what.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

/// The code of each module of the library, without its comments and its tests.
fn modules() -> BTreeMap<Module, String> {
    fn walk(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let child = [&module[..], std::slice::from_ref(&name)].concat();
            if name == "bin" || name.ends_with("tests") {
                continue;
            } else if path.is_dir() {
                walk(&path, &child, found);
                continue;
            }
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code: Vec<_> = code.map(|line| line.split("//").next().unwrap()).collect();
            found.insert(
                if name == "mod" || name == "lib" { module.clone() } else { child },
                code.join("\n"),
            );
        }
    }
    let mut found = BTreeMap::new();
    walk(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
    found
}

/// Each path of a tree such as `a::{b, c::{d, e}}`.
fn leaves(tree: &str) -> Vec<Module> {
    let (mut found, mut path, mut open) = (Vec::new(), Vec::new(), vec![0]);
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let words =
            piece.split(" as ").next().unwrap().split(|c: char| !c.is_alphanumeric() && c != '_');
        path.extend(words.filter(|word| !word.is_empty()).map(str::to_owned));
        if piece.ends_with('{') {
            open.push(path.len());
            continue;
        }
        found.extend((path.len() > open[open.len() - 1]).then(|| path.clone()));
        open.truncate(open.len() - usize::from(piece.ends_with('}')));
        path.truncate(open[open.len() - 1]);
    }
    found
}

/// The paths that `code` exports again, or else those that it uses.
fn paths(code: &str, exported: bool) -> Vec<Module> {
    let mut found = Vec::new();
    for (at, _) in code.match_indices("use ").chain(code.match_indices("crate::")) {
        let before = code[..at].rsplit('\n').next().unwrap().trim();
        if let Some(tree) = code[at..].strip_prefix("use ") {
            if if exported { before.starts_with("pub") } else { before.is_empty() } {
                found.extend(leaves(&tree[..=tree.find(';').unwrap()]));
            }
        } else if !exported && !["use", "(in", "$"].iter().any(|end| before.ends_with(end)) {
            let end = code[at..].find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap();
            found.extend(leaves(&code[at..at + end]));
        }
    }
    found
}

/// The module that defines what `path` names in `from`; `None` for another crate.
fn home(all: &BTreeMap<Module, String>, from: &Module, path: &[String]) -> Option<Module> {
    let mut module = from.clone();
    for (index, word) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(word)].concat();
        match word.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if all.contains_key(&child) => module = child,
            _ if index == 0 => return None,
            _ => {
                let mut named =
                    [true, false].into_iter().flat_map(|again| paths(&all[&module], again));
                return match named.find(|path| path.len() > 1 && path.last() == Some(word)) {
                    Some(path) => home(all, &module, &path),
                    None => Some(module),
                };
            }
        }
    }
    Some(module)
}

/// For each module, the others that define something which it uses.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let all = modules();
    let of = |(module, code): (&Module, &String)| {
        let homes = paths(code, false).into_iter().filter_map(|path| home(&all, module, &path));
        (
            module.join("::"),
            homes.filter(|home| home != module).map(|home| home.join("::")).collect(),
        )
    };
    all.iter().map(of).collect()
}

/// The layers, from the lowest. Those on one line may import each other.
const LAYERS: [&[&str]; 8] = [
    &["error", "limits", "words"],
    &["trusted", "driver", "tuning"],
    &["guess"],
    &["refine"],
    &["solve"],
    &["paper", "audit", "interval", "kernels"],
    &["format"],
    &["testing"],
];

#[test]
fn no_layer_imports_a_higher_one() {
    let layer = |module: &str| {
        let top = module.split("::").next().unwrap();
        LAYERS.iter().position(|names| names.contains(&top)).unwrap_or_else(|| panic!("{module}"))
    };
    let imports = imports();
    assert!(imports["trusted::certify::cover"].contains("trusted::certify::isolated"));
    for (module, used) in imports.iter().filter(|entry| !entry.0.is_empty()) {
        for other in used {
            assert!(layer(other) <= layer(module), "{module} imports {other}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();
    let reach = |start| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(module) = pending.pop() {
            pending.extend(imports[module].iter().filter(|other| seen.insert(*other)));
        }
        seen
    };
    let reaches: BTreeMap<_, _> = imports.keys().map(|module| (module, reach(module))).collect();
    let back = |(module, used): (&String, &BTreeSet<String>)| {
        let circular: Vec<_> =
            used.iter().filter(|other| reaches[other].contains(module)).collect();
        (!circular.is_empty()).then(|| format!("{module} -> {circular:?}\n"))
    };
    let circles: String = imports.iter().filter_map(back).collect();
    assert!(circles.is_empty(), "{circles}");
}
