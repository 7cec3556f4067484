//! The command line, end to end.
#![cfg(feature = "cli")]

mod barcodes;
mod batch;
mod convert;
mod diff;
mod files;
mod formats;
mod info;
mod manual;
mod printer;
#[cfg(target_os = "linux")]
mod queue;
mod resume;
mod review;
mod spool;
#[cfg(windows)]
mod windows;
mod words;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;

/// 100 by 50 mm between the middles of its lines.
const BOX: &str = "IN;SP1;PU0,0;EA4000,2000;";
const THREE_PAGES: &str = "IN;SP1;PU0,0;LBone\x03PG;PU0,0;LBtwo\x03PG;PU0,0;LBthree\x03PG;";
const DOUBTFUL: &str = "IN;SP1;ZZ9;PU0,0;PD400,400;";

/// An empty folder to work in.
struct Desk(tempfile::TempDir);

struct Ran {
    code: i32,
    out: Vec<u8>,
    said: String,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, content)| desk.put(name, content));
        desk
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into()
    }

    fn json_lines(&self, name: &str) -> Vec<Value> {
        self.text(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// All below a folder, hidden files too, by their paths from there.
    fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let root = self.path(folder);
        let entries = walkdir::WalkDir::new(&root).into_iter().flatten();
        entries
            .filter(|entry| entry.file_type().is_file())
            .map(|entry| {
                let name = entry.path().strip_prefix(&root).unwrap().to_string_lossy();
                (name.replace('\\', "/"), fs::read(entry.path()).unwrap())
            })
            .collect()
    }

    fn names(&self, folder: &str) -> Vec<String> {
        self.files(folder).into_keys().collect()
    }

    fn command(&self, args: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_replot"));
        command.current_dir(self.0.path()).env_remove("SOURCE_DATE_EPOCH");
        command.args(args.split_whitespace());
        command
    }

    fn feed(&self, args: &str, input: &str) -> Ran {
        let output = Command::from_std(self.command(args)).write_stdin(input).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        Ran { code: output.status.code().unwrap(), out: output.stdout, said }
    }

    fn run(&self, args: &str) -> Ran {
        self.feed(args, "")
    }

    /// Returns what it said.
    #[track_caller]
    fn exits(&self, code: i32, args: &str) -> String {
        let ran = self.run(args);
        assert_eq!(ran.code, code, "replot {args}: {}", ran.said);
        ran.said
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in {text:?}");
}
