//! Under `--cfg fuzzing`, libFuzzer runs the target that REPLOT_TARGET names: see `tests/fuzz/run`.
//! Otherwise this runs that target on one file, or with no target writes all seeds below a folder.
#![cfg_attr(fuzzing, no_main, expect(dead_code, reason = "libFuzzer reads the seeds from files"))]

mod check;
mod targets;

use targets::Target;

fn chosen() -> Option<&'static Target> {
    Target::named(&std::env::var("REPLOT_TARGET").ok()?)
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    static TARGET: std::sync::LazyLock<Option<&Target>> = std::sync::LazyLock::new(chosen);
    TARGET.expect("a target's name in REPLOT_TARGET").run(data);
});

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    let path = std::path::PathBuf::from(std::env::args_os().nth(1).unwrap_or("corpus".into()));
    if let Some(target) = chosen() {
        println!("{} pages", target.run(&std::fs::read(path)?));
        return Ok(());
    }
    for target in &targets::TARGETS {
        std::fs::create_dir_all(path.join(target.name))?;
        for (number, seed) in (target.seeds)().iter().enumerate() {
            std::fs::write(path.join(target.name).join(format!("seed-{number}")), seed)?;
        }
    }
    Ok(())
}
