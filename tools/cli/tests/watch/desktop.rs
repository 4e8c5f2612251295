//! A display of the test's own, with one program on it.

use std::{
    fs,
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    time::{Duration, Instant},
};

use super::{command, finish};

/// Only a test that has failed waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// Ends its process also when a test fails.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

pub struct Desktop {
    program: Running,
    _server: Running,
    display: String,
    folder: PathBuf,
    window: String,
}

impl Desktop {
    /// Starts Xvfb and `program`, and gives the keyboard to its window once that has drawn.
    pub fn start(folder: &Path, program: &mut Command) -> Self {
        let flags = "-displayfd 1 -screen 0 1000x700x24 -nolisten tcp -noreset -fbdir .";
        let server =
            command("Xvfb", folder, flags).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let (mut server, mut number) =
            (Running(server.expect("this test needs Xvfb")), String::new());
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        let log = |name| fs::File::create(folder.join(name)).unwrap();
        program.env("DISPLAY", &display).stdout(log("stdout")).stderr(log("stderr"));
        let (program, folder) = (Running(program.spawn().unwrap()), folder.into());
        let mut desktop = Self { program, _server: server, display, folder, window: String::new() };
        let found = |desktop: &Self| {
            let mut search = desktop.xdotool("search --name [[:space:]]hroc$");
            String::from_utf8(search.output().expect("this test needs xdotool").stdout).unwrap()
        };
        desktop.wait_until("the window has drawn", |desktop| !found(desktop).is_empty());
        desktop.window = found(&desktop).trim().into();
        desktop.act("windowfocus --sync WINDOW");
        desktop
    }

    fn xdotool(&self, arguments: &str) -> Command {
        let mut command =
            command("xdotool", &self.folder, &arguments.replace("WINDOW", &self.window));
        command.env("DISPLAY", &self.display);
        command
    }

    /// Runs xdotool. Its keys and clicks come through the server, as a user's do.
    pub fn act(&self, arguments: &str) -> String {
        finish(&mut self.xdotool(arguments), 0)
    }

    /// Acts, and waits until the window's title starts as given.
    pub fn act_until_titled(&mut self, arguments: &str, title: &str) {
        self.act(arguments);
        self.wait_until(title, |desktop| desktop.act("getwindowname WINDOW").starts_with(title));
    }

    pub fn wait_until(&mut self, what: &str, is_so: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        loop {
            let has_ended = self.program.0.try_wait().unwrap().is_some();
            if is_so(self) {
                return;
            }
            assert!(
                !has_ended && start.elapsed() < PATIENCE,
                "never: {what}\n{}",
                self.log("stderr")
            );
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    pub fn log(&self, name: &str) -> String {
        fs::read_to_string(self.folder.join(name)).unwrap()
    }

    /// What the screen shows, from the XWD file in which Xvfb keeps it.
    pub fn screen(&self) -> image::RgbImage {
        let file = fs::read(self.folder.join("Xvfb_screen0")).unwrap();
        let header = |index: usize| u32::from_be_bytes(file[4 * index..][..4].try_into().unwrap());
        let (start, row_bytes) = (header(0) + 12 * header(19), header(12));
        image::RgbImage::from_fn(header(4), header(5), |x, y| {
            let bgr = &file[(start + y * row_bytes + 4 * x) as usize..];
            [bgr[2], bgr[1], bgr[0]].into()
        })
    }

    /// Presses Escape, and returns the standard output of a program that has ended well.
    pub fn quit(mut self) -> String {
        self.act("key Escape");
        let start = Instant::now();
        while self.program.0.try_wait().unwrap().is_none() && start.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(50));
        }
        let status = self.program.0.try_wait().unwrap();
        assert!(status.is_some_and(|it| it.success()), "{status:?}: {}", self.log("stderr"));
        self.log("stdout")
    }
}
