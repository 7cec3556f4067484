//! An output that appears whole or not at all.

use std::fs::{self, File};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::input::is_standard;

const PREFIX: &str = ".replot-";

/// Whether a file is one that a stopped run left behind.
pub fn is_leftover(path: &Path) -> bool {
    path.file_name()
        .and_then(|name| name.to_str())
        .is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(".part"))
}

/// Whether it is standard output, a device or a pipe, which nothing can be renamed to.
pub fn is_stream(path: &Path) -> bool {
    is_standard(path) || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

#[derive(Debug)]
enum Holder {
    /// For a stream.
    Memory(Vec<u8>),
    /// The system deletes it even if the run is killed.
    Unnamed(File),
    Hidden(File),
    /// The hidden file, complete.
    Closed,
    Gone,
}

#[derive(Debug)]
pub struct Staged {
    holder: Holder,
    /// The same on every run, so that a later one clears up after one that was killed.
    hidden: PathBuf,
}

impl Staged {
    /// Begins a file that is to become `path`, or a sibling of it.
    pub fn create(path: &Path) -> io::Result<Self> {
        let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(path.file_name());
        let hidden = path.with_file_name(format!("{PREFIX}{digest:016x}.part"));
        let holder = if is_stream(path) {
            Holder::Memory(Vec::new())
        } else if let Some(file) = unnamed::create_beside(path) {
            Holder::Unnamed(file)
        } else {
            let _ = fs::remove_file(&hidden);
            Holder::Hidden(File::create_new(&hidden)?)
        };
        Ok(Self { holder, hidden })
    }

    /// Gives up the file's handle, of which a process has only so many.
    pub fn close(&mut self) -> io::Result<()> {
        match &self.holder {
            Holder::Unnamed(file) => {
                let _ = fs::remove_file(&self.hidden);
                unnamed::link(file, &self.hidden)?;
            }
            Holder::Hidden(_) => {}
            _ => return Ok(()),
        }
        self.holder = Holder::Closed;
        Ok(())
    }

    pub fn commit(mut self, path: &Path) -> io::Result<()> {
        match &self.holder {
            Holder::Memory(bytes) if is_standard(path) => {
                return io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
            }
            Holder::Memory(bytes) => return fs::write(path, bytes),
            // A link cannot replace a file, but where there is none it needs no hidden name.
            Holder::Unnamed(file) if unnamed::link(file, path).is_ok() => {
                let _ = fs::remove_file(&self.hidden);
                return Ok(());
            }
            _ => self.close()?,
        }
        fs::rename(&self.hidden, path)?;
        self.holder = Holder::Gone;
        Ok(())
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.holder {
            Holder::Memory(held) => held.write(bytes),
            Holder::Unnamed(file) | Holder::Hidden(file) => file.write(bytes),
            Holder::Closed | Holder::Gone => Ok(0),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let is_hidden = matches!(self.holder, Holder::Hidden(_) | Holder::Closed);
        // Windows deletes no file that is open.
        self.holder = Holder::Gone;
        if is_hidden {
            let _ = fs::remove_file(&self.hidden);
        }
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::os::fd::AsRawFd;
    use std::path::Path;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    const HANDLES: &str = "/proc/self/fd";

    pub fn create_beside(path: &Path) -> Option<File> {
        static CAN_LINK: LazyLock<bool> = LazyLock::new(|| Path::new(HANDLES).is_dir());
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        CAN_LINK.then(|| {
            open(path.with_file_name("."), flags, Mode::from(0o666)).ok().map(File::from)
        })?
    }

    pub fn link(file: &File, path: &Path) -> std::io::Result<()> {
        Ok(linkat(
            CWD,
            format!("{HANDLES}/{}", file.as_raw_fd()),
            CWD,
            path,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::path::Path;

    pub fn create_beside(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}
