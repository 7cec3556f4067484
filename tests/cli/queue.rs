//! The recipes of `docs/queue.md`, on the loopback address.

use std::fs;
use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::Desk;

const FOREIGN: &str = "%!PS-Adobe-3.0\nshowpage\n";

/// A server that ends with the test.
struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Queue {
    desk: Desk,
    port: u16,
}

fn wait_until(what: &str, is_so: impl Fn() -> bool) {
    let tries = (0..1200).inspect(|_| std::thread::sleep(Duration::from_millis(50)));
    assert!(tries.into_iter().any(|_| is_so()), "{what}");
}

impl Queue {
    /// The programs lie in `bin/filter`, which CUPS puts on a backend's path.
    fn new() -> Self {
        let (desk, scripts) =
            (Desk::with(&[]), Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/queue"));
        // CUPS runs a backend that only its owner may read as that owner.
        for (script, name) in
            [("replot-spool", "bin/filter/replot-spool"), ("cups-backend", "bin/backend/replot")]
        {
            desk.put(name, fs::read(scripts.join(script)).unwrap());
            fs::set_permissions(desk.path(name), fs::Permissions::from_mode(0o700)).unwrap();
        }
        symlink(env!("CARGO_BIN_EXE_replot"), desk.path("bin/filter/replot")).unwrap();
        Self { desk, port: TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port() }
    }

    fn shell(&self, line: &str) -> Command {
        let path = format!(
            "{}:{}:/usr/sbin",
            self.desk.path("bin/filter").display(),
            std::env::var("PATH").unwrap()
        );
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec {line}")])
            .current_dir(self.desk.path(""))
            .stdin(Stdio::null());
        shell.env("PATH", path).env("CUPS_SERVER", format!("127.0.0.1:{}", self.port));
        shell
    }

    /// The manual's line that begins so, with this test's port and folder.
    fn recipe(&self, start: &str) -> String {
        let line = include_str!("../../docs/queue.md")
            .lines()
            .find(|line| line.starts_with(start))
            .unwrap();
        line.replace("9100", &self.port.to_string())
            .replace("/srv/pdf", self.desk.path("pdf").to_str().unwrap())
    }

    fn serve(&self, line: &str) -> Server {
        let server = Server(self.shell(line).spawn().unwrap());
        wait_until("the server listens", || self.connect().is_ok());
        server
    }

    fn connect(&self) -> std::io::Result<TcpStream> {
        TcpStream::connect(("127.0.0.1", self.port))
    }

    /// Expects a PDF of "first" and one of "second", and the bytes of the foreign job.
    fn check(&self) {
        let endings = || {
            self.desk
                .names("pdf")
                .iter()
                .map(|name| name.rsplit_once('.').map_or("", |it| it.1).to_owned())
                .collect::<Vec<_>>()
        };
        wait_until("all three jobs are done", || endings() == ["pdf", "pdf", "", "log"]);
        let names = self.desk.names("pdf");
        let text = |name: &String| {
            self.shell(&format!("pdftotext pdf/{name} -"))
                .output()
                .unwrap()
                .stdout
                .trim_ascii()
                .to_vec()
        };
        let mut texts: Vec<Vec<u8>> = names[..2].iter().map(text).collect();
        texts.sort();
        assert_eq!(texts, [&b"first"[..], b"second"]);
        assert_eq!(self.desk.text(&format!("pdf/{}", names[2])), FOREIGN);
    }
}

#[test]
#[ignore = "needs socat and pdftotext"]
fn a_raw_port_takes_jobs_at_once_and_keeps_one_that_fails() {
    let queue = Queue::new();
    let _server = queue.serve(&queue.recipe("socat "));
    let jobs = ["\x1bEfirst\x1bE", "\x1bEsecond\x1bE", FOREIGN];
    let mut senders = jobs.map(|job| (queue.connect().unwrap(), job.as_bytes()));
    // Each job is half sent before any is finished.
    senders.iter_mut().for_each(|(sender, job)| sender.write_all(&job[..4]).unwrap());
    for (sender, job) in &mut senders {
        sender.write_all(&job[4..]).and_then(|()| sender.shutdown(Shutdown::Write)).unwrap();
    }
    senders.iter_mut().for_each(|(sender, _)| assert_eq!(sender.read(&mut [0]).unwrap(), 0));
    queue.check();
}

#[test]
#[ignore = "needs CUPS and pdftotext"]
fn a_cups_queue_takes_jobs_at_once_and_goes_on_after_one_that_fails() {
    let queue = Queue::new();
    let (desk, root) = (&queue.desk, queue.desk.path("").display().to_string());
    symlink("/usr/lib/cups/daemon", desk.path("bin/daemon")).unwrap();
    let folders = ["ServerRoot", "RequestRoot", "StateDir", "CacheDir", "TempDir"].map(|key| {
        fs::create_dir(desk.path(key)).unwrap();
        format!("{key} {root}{key}\n")
    });
    let logs =
        ["AccessLog", "ErrorLog", "PageLog", "Printcap"].map(|key| format!("{key} {root}{key}\n"));
    desk.put(
        "ServerRoot/cups-files.conf",
        format!("ServerBin {root}bin\n{}{}", folders.concat(), logs.concat()),
    );
    let policy = "<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n";
    desk.put(
        "ServerRoot/cupsd.conf",
        format!("Listen 127.0.0.1:{}\nBrowsing No\n{policy}", queue.port),
    );
    let _server = queue.serve(&format!(
        "cupsd -f -c {root}ServerRoot/cupsd.conf -s {root}ServerRoot/cups-files.conf"
    ));
    assert!(queue.shell(&queue.recipe("lpadmin ")).status().unwrap().success());

    let print = |name: &str, job: &str| {
        desk.put(name, job);
        queue
            .shell(&queue.recipe("lp ").replace("job.pcl", name))
            .stdout(Stdio::null())
            .spawn()
            .unwrap()
    };
    assert!(print("foreign", FOREIGN).wait().unwrap().success());
    for mut sender in [print("first", "\x1bEfirst\x1bE"), print("second", "\x1bEsecond\x1bE")] {
        assert!(sender.wait().unwrap().success());
    }
    queue.check();
    assert!(desk.text(&format!("pdf/{}", desk.names("pdf")[0])).contains("/Title(Invoice 7)"));
}
