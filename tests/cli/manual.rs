//! The manual says what the program does.

use std::fs;
use std::path::Path;

use crate::Desk;

fn project(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn page(path: &str) -> String {
    fs::read_to_string(project(path)).unwrap().replace("\r\n", "\n")
}

fn pages() -> Vec<String> {
    let docs = fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let docs = docs.map(|name| format!("docs/{}", name.display()));
    docs.filter(|path| path.ends_with(".md")).chain(["README.md".into()]).collect()
}

#[test]
fn every_flag_is_on_the_page_of_the_command_line() {
    let manual = page("docs/cli.md");
    for command in ["", "info", "dump", "diff"] {
        let help =
            String::from_utf8(Desk::with(&[]).run(&format!("{command} --help")).out).unwrap();
        let words = help.split(|c: char| c != '-' && !c.is_alphabetic());
        let flags: Vec<&str> = words.filter(|word| word.starts_with("--")).collect();
        assert!(flags.contains(&"--language"));
        flags.iter().for_each(|flag| assert!(manual.contains(flag), "{flag}"));
    }
}

#[test]
fn links_lead_to_files_and_the_readme_to_every_page() {
    let readme = page("README.md");
    for path in pages() {
        assert!(path == "README.md" || readme.contains(&format!("]({path})")), "{path}");
        for link in page(&path).split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(
                target.is_empty() || project(&path).with_file_name(target).exists(),
                "{target}"
            );
        }
    }
}

#[test]
fn the_readmes_picture_is_of_the_sample() {
    let desk = Desk::with(&[]);
    fs::copy(project("examples/flange.plt"), desk.path("flange.plt")).unwrap();
    desk.exits(0, "flange.plt -o flange.svg --background white --strict");
    assert!(
        desk.text("flange.svg") == page("docs/flange.svg"),
        "convert it again with these flags"
    );
}

#[cfg(unix)]
mod commands {
    use std::process::Command;

    use super::*;

    fn blocks(path: &str, language: &str) -> Vec<String> {
        let text = page(path);
        let blocks = text.split("```").skip(1).step_by(2);
        blocks
            .filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.into()))
            .collect()
    }

    /// The files that the manual speaks of.
    fn desk() -> Desk {
        let desk = Desk::with(&[("pens.toml", &blocks("docs/cli.md", "toml")[0])]);
        for (name, sample) in [
            ("drawing.plt", "flange.plt"),
            ("scope.plt", "analyzer.plt"),
            ("job.pcl", "statement.pcl"),
        ] {
            let bytes = fs::read(project("examples").join(sample)).unwrap();
            for path in [name.into(), format!("old/{name}"), format!("examples/{sample}")] {
                desk.put(path, &bytes);
            }
        }
        desk.put("today.plt", fs::read(desk.path("drawing.plt")).unwrap());
        desk
    }

    fn shell(desk: &Desk, script: &str) -> String {
        let folder = Path::new(env!("CARGO_BIN_EXE_replot")).parent().unwrap();
        let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).env("PATH", path).current_dir(desk.path(""));
        let output = shell.env("SLURM_ARRAY_TASK_ID", "0").output().unwrap();
        let [out, said] =
            [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
        assert!(output.status.success(), "{script}\n{out}\n{said}");
        out.into()
    }

    /// A console block as a script that goes on after a failure, and the lines that it shows.
    fn transcript(block: &str) -> (String, Vec<&str>) {
        let (commands, shown): (Vec<&str>, Vec<&str>) =
            block.lines().partition(|line| line.starts_with("$ "));
        (commands.iter().map(|line| format!("{} 2>&1 || true\n", &line[2..])).collect(), shown)
    }

    /// Runs each page's wanted blocks in order, and counts them. They may use what its console
    /// blocks have written.
    fn run_blocks(is_wanted: fn(&str) -> bool) -> usize {
        let run_page = |path: &String| {
            let desk = desk();
            for block in blocks(path, "console") {
                shell(&desk, &transcript(&block).0);
            }
            let mut blocks = blocks(path, "sh");
            blocks.retain(|block| is_wanted(block));
            shell(&desk, "git init -q . 2>/dev/null || true");
            shell(&desk, &blocks.concat());
            blocks.len()
        };
        pages().iter().map(run_page).sum()
    }

    #[test]
    fn those_of_replot_alone_succeed() {
        assert!(run_blocks(|block| block.lines().all(|line| line.starts_with("replot "))) >= 7);
    }

    #[test]
    fn a_console_block_shows_what_its_commands_print() {
        let mut count = 0;
        for path in pages() {
            let desk = desk();
            for block in blocks(&path, "console") {
                let (script, shown) = transcript(&block);
                assert_eq!(shell(&desk, &script).lines().collect::<Vec<_>>(), shown, "{path}");
                count += 1;
            }
        }
        assert!(count >= 7);
    }

    #[test]
    #[ignore = "needs jq, GNU parallel and git"]
    fn those_with_other_programs_succeed() {
        const BUILDERS: [&str; 6] = ["cargo ", "tests/", "tools/", "pip ", "pytest", "npm "];
        assert!(run_blocks(|block| BUILDERS.iter().all(|word| !block.contains(word))) >= 11);
    }

    #[test]
    #[ignore = "needs trimesh"]
    fn trimesh_opens_a_ply_and_finds_its_area() {
        let desk = Desk::with(&[("a.plt", "IN;SP1;PU0,0;RA4000,2000;")]);
        let open = "import trimesh; print(round(trimesh.load('a.ply').area, 3))";
        assert_eq!(
            shell(&desk, &format!("replot a.plt -o a.ply; python3 -c \"{open}\"")),
            "5000.0\n"
        );
    }
}
