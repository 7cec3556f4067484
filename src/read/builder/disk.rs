//! The printer's disk (PJL Technical Reference, chapter 9). It exists in memory alone, and a path is
//! only a key to it.

use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub(crate) enum FileOperation<'a> {
    /// `FSDOWNLOAD`, or `FSAPPEND` with `appends`.
    Write { path: &'a [u8], data: &'a [u8], appends: bool },
    /// `FSDELETE`.
    Delete { path: &'a [u8] },
    /// `FSINIT`.
    Erase { volume: &'a [u8] },
}

/// A printer has these volumes, and looks for a resource on each in turn.
const VOLUMES: [&[u8]; 3] = [b"0:", b"1:", b"2:"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Disk {
    /// The files of each volume, by their paths below its root.
    volumes: [BTreeMap<Vec<u8>, Arc<Vec<u8>>>; VOLUMES.len()],
}

impl Disk {
    /// Carries an operation out, and says how many bytes it stored.
    pub fn apply(&mut self, operation: FileOperation<'_>) -> usize {
        let (FileOperation::Write { path, .. }
        | FileOperation::Delete { path }
        | FileOperation::Erase { volume: path }) = operation;
        let volume = VOLUMES.iter().position(|volume| path.starts_with(volume));
        let files = &mut self.volumes[volume.unwrap_or(0)];
        let path = normalized(&path[volume.map_or(0, |_| 2)..]);
        match operation {
            FileOperation::Write { data, appends: true, .. } => {
                let file = files.entry(path).or_default();
                // A macro that still holds the file keeps the old bytes, so those are copied.
                let copied = if Arc::strong_count(file) > 1 { file.len() } else { 0 };
                Arc::make_mut(file).extend_from_slice(data);
                return copied + data.len();
            }
            FileOperation::Write { data, .. } => {
                files.insert(path, Arc::new(data.to_vec()));
                return data.len();
            }
            FileOperation::Delete { .. } => _ = files.remove(&path),
            FileOperation::Erase { .. } => files.clear(),
        }
        0
    }

    /// The file that PCL knows by `name`, in `\pcl\macros` or `\pcl\fonts` (section 9-16).
    pub fn resource(&self, folder: &str, name: &[u8]) -> Option<Arc<Vec<u8>>> {
        let path = normalized(&[b"pcl\\", folder.as_bytes(), b"\\", name].concat());
        self.volumes.iter().find_map(|files| files.get(&path)).cloned()
    }
}

/// Several backslashes count as one. Printers also take slashes, and ignore the case of letters.
fn normalized(path: &[u8]) -> Vec<u8> {
    let items = path.split(|byte| b"\\/".contains(byte)).filter(|item| !item.is_empty());
    items.collect::<Vec<_>>().join(&b'\\').to_ascii_lowercase()
}
