//! An output that appears whole or not at all.
//!
//! Until it is whole, it has no name or a hidden one that is its own. Its run holds a lock on it,
//! by which another run tells it from what a killed run left behind.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::disk::{FileId, follow_links};
use super::input::is_standard;

const PREFIX: &str = ".replot-";
const SUFFIX: &str = ".part";

/// Whether a file is an unfinished output, of any run.
pub fn is_unfinished(path: &Path) -> bool {
    lock_of(path).is_some()
}

/// The unfinished file whose lock stands for this one too: the first of those of its input.
fn lock_of(path: &Path) -> Option<PathBuf> {
    let middle = path.file_name()?.to_str()?.strip_prefix(PREFIX)?.strip_suffix(SUFFIX)?;
    Some(path.with_file_name(format!("{PREFIX}{}{SUFFIX}", middle.split('-').next()?)))
}

/// Deletes the unfinished files in a folder that no running program holds.
pub fn clear_leftovers(folder: &Path) {
    for path in
        fs::read_dir(folder.join(".")).into_iter().flatten().flatten().map(|entry| entry.path())
    {
        let Some(lock) = lock_of(&path) else { continue };
        let holder = File::open(lock);
        let is_dead = match &holder {
            Ok(file) => file.try_lock_shared().is_ok(),
            Err(error) => error.kind() == io::ErrorKind::NotFound,
        };
        if is_dead {
            let _ = fs::remove_file(path);
        }
    }
}

/// Whether it is standard output, a device or a pipe, which nothing can be renamed to.
pub fn is_stream(path: &Path) -> bool {
    is_standard(path)
        || (cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("nul"))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

#[derive(Debug)]
enum Holder {
    /// The bytes for a stream.
    Memory(Vec<u8>),
    Open(File),
    /// A hidden file that is complete.
    Closed,
}

#[derive(Debug)]
pub struct Staged {
    holder: Holder,
    folder: PathBuf,
    /// A file without a name is deleted by the system, even if the run is killed.
    hidden: Option<PathBuf>,
}

impl Staged {
    /// Begins a file that is to become `path`, or a sibling of it. Missing folders are made.
    pub fn create(path: &Path) -> io::Result<Self> {
        if is_stream(path) {
            return Ok(Self {
                holder: Holder::Memory(Vec::new()),
                folder: PathBuf::new(),
                hidden: None,
            });
        }
        let folder = follow_links(path).with_file_name(".");
        Self::create_in(&folder).or_else(|error| match error.kind() {
            io::ErrorKind::NotFound => fs::create_dir_all(folder.components().as_path())
                .and_then(|()| Self::create_in(&folder)),
            _ => Err(error),
        })
    }

    fn create_in(folder: &Path) -> io::Result<Self> {
        let (file, hidden) = match unnamed::create_in(folder) {
            Some(file) => (file, None),
            None => {
                let (file, hidden) = with_hidden_name(folder, create_locked)?;
                (file, Some(hidden))
            }
        };
        Ok(Self { holder: Holder::Open(file), folder: folder.into(), hidden })
    }

    /// Begins another file under this one's lock. This one must be the last to get its name.
    pub fn sibling(&mut self, number: usize) -> io::Result<Self> {
        let hidden = self.hidden_name()?.with_extension("").into_os_string();
        let hidden = PathBuf::from(
            [hidden, format!("-{number}{SUFFIX}").into()]
                .into_iter()
                .collect::<std::ffi::OsString>(),
        );
        let file = File::create_new(&hidden)?;
        Ok(Self { holder: Holder::Open(file), folder: self.folder.clone(), hidden: Some(hidden) })
    }

    /// Gives up a sibling's handle, of which a process has only so many.
    pub fn close(&mut self) -> io::Result<()> {
        self.sync_if_needed()?;
        (self.holder, self.folder) = (Holder::Closed, PathBuf::new());
        Ok(())
    }

    /// Linux syncs many files at once, after they have their names. Other systems cannot.
    fn sync_if_needed(&self) -> io::Result<()> {
        match &self.holder {
            Holder::Open(file) if !cfg!(target_os = "linux") => file.sync_all(),
            _ => Ok(()),
        }
    }

    fn hidden_name(&mut self) -> io::Result<&Path> {
        if let (None, Holder::Open(file)) = (&self.hidden, &self.holder) {
            // Where locks do not work, nothing is cleared away either.
            let _ = file.try_lock();
            self.hidden = Some(with_hidden_name(&self.folder, |path| unnamed::link(file, path))?.1);
        }
        self.hidden.as_deref().ok_or_else(|| io::ErrorKind::Unsupported.into())
    }

    /// What the file will be known by under any name. A stream has nothing of the kind.
    pub fn id(&self) -> Option<FileId> {
        match &self.holder {
            Holder::Open(file) => FileId::of_open(file),
            _ => FileId::of(self.hidden.as_deref()?),
        }
    }

    /// Shows the file under a name that is free, and returns whether that could be done.
    pub fn show_as_new(&mut self, path: &Path) -> io::Result<bool> {
        self.sync_if_needed()?;
        match &self.holder {
            Holder::Memory(bytes) if is_standard(path) => {
                io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())?
            }
            // A device cannot be created or truncated.
            Holder::Memory(bytes) => File::options().write(true).open(path)?.write_all(bytes)?,
            Holder::Open(file) if self.hidden.is_none() => {
                return Ok(unnamed::link(file, path).is_ok());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Shows the file under this name, which is no link, with the mode of any file that it replaces.
    pub fn replace(mut self, path: &Path) -> io::Result<()> {
        let hidden = self.hidden_name()?.to_owned();
        if let Ok(old) = fs::metadata(path) {
            if !old.is_file() {
                return Err(io::Error::other("there is a folder or a device of that name"));
            }
            // Only root may give a file away, but anyone may keep its group.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, chown};
                let _ = chown(&hidden, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| chown(&hidden, None, Some(old.gid())));
            }
            // Some file systems have no modes.
            let _ = fs::set_permissions(&hidden, old.permissions());
        }
        match fs::rename(&hidden, path) {
            Err(error)
                if error.kind() == io::ErrorKind::CrossesDevices
                    && self.folder != path.with_file_name(".") =>
            {
                let mut copy = Self::create(path)?;
                io::copy(&mut File::open(&hidden)?, &mut copy)?;
                copy.sync_if_needed()?;
                copy.replace(path)
            }
            outcome => outcome.map(|()| self.hidden = None),
        }
    }
}

fn with_hidden_name<T>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, PathBuf)> {
    let mut names = tempfile::Builder::new();
    let (made, path) = names
        .prefix(PREFIX)
        .suffix(SUFFIX)
        .rand_bytes(12)
        .disable_cleanup(true)
        .make_in(folder, make)?
        .into_parts();
    Ok((made, path.to_path_buf()))
}

/// If another run clears the file away before it is locked, tempfile is asked for another name.
fn create_locked(path: &Path) -> io::Result<File> {
    let file = File::options().read(true).write(true).create_new(true).open(path)?;
    match file.try_lock() {
        Err(fs::TryLockError::WouldBlock) => Err(io::ErrorKind::AlreadyExists.into()),
        _ if !path.exists() => Err(io::ErrorKind::AlreadyExists.into()),
        _ => Ok(file),
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.holder {
            Holder::Memory(held) => held.write(bytes),
            Holder::Open(file) => file.write(bytes),
            Holder::Closed => Ok(0),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // Windows may keep the name of a file that is open.
        self.holder = Holder::Closed;
        if let Some(hidden) = &self.hidden {
            let _ = fs::remove_file(hidden);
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

    pub fn create_in(folder: &Path) -> Option<File> {
        static CAN_LINK: LazyLock<bool> = LazyLock::new(|| Path::new(HANDLES).is_dir());
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        CAN_LINK.then(|| open(folder, flags, Mode::from(0o666)).ok().map(File::from))?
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

    pub fn create_in(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}
