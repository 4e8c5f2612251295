use std::{collections::HashMap, fs, process::Command};

use serde_json::Value;
use tempfile::TempDir;

/// The squares of `wall.obj`, of which only the first shows.
pub const OBJECTS: f64 = 21.0;
const VIEW: &str =
    "[[key]]\ntime = 0.0\neye = [0.0, 0.0, 10.0]\ntarget = [0.0, 0.0, 0.0]\nfov = 60.0\n";

/// A square that faces the camera, in OBJ.
pub fn square([x, z]: [f64; 2], half: f64) -> String {
    let corner = |[dx, dy]: [f64; 2]| format!("v {} {} {z}\n", x + dx * half, dy * half);
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(corner).concat() + "f -4 -3 -2 -1\n"
}

/// A working folder with `wall.obj` and the still path `view.toml`.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let hidden = (0..20)
            .map(|it| format!("o hidden{it}\n{}", square([f64::from(it) * 0.2 - 2.0, -3.0], 0.08)));
        let wall = format!("o wall\n{}", square([0.0, 0.0], 4.0));
        folder.write("wall.obj", &(wall + &hidden.collect::<String>()));
        folder.write("view.toml", VIEW);
        folder
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn rows(&self, name: &str) -> Vec<HashMap<String, String>> {
        let mut reader = csv::Reader::from_path(self.0.path().join(name)).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// `hroc` with `words`, at a small size and on `view.toml` unless they say otherwise.
    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hroc"));
        command.current_dir(self.0.path()).args(words.split(' '));
        for default in [["--size", "96x64"], ["--path", "view.toml"]] {
            if !words.contains(default[0]) {
                command.args(default);
            }
        }
        command
    }

    pub fn json(&self, words: &str) -> Value {
        serde_json::from_str(&succeed(self.command(words).arg("--json"))).unwrap()
    }

    /// Expects status 2, no result, and one line that holds `cause`.
    pub fn refuses(&self, words: &str, cause: &str) {
        let output = self.command(words).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        let found = (output.status.code(), output.stdout.len(), message.lines().count());
        assert_eq!(found, (Some(2), 0, 1), "{words}: {message}");
        assert!(message.contains(cause), "{words}: {message}");
    }
}

/// The standard output of a command that must succeed.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

/// Expects a whole page with this many charts, and nothing that runs or loads.
pub fn check_page(page: &str, charts: usize) {
    assert!(page.ends_with("</html>\n"));
    assert_eq!(page.matches("<svg").count(), charts);
    assert_eq!(page.matches(" src=\"").count(), page.matches(" src=\"data:image/png").count());
    let is_picture = |line: &&str| line.contains(";base64,");
    for line in page.lines().filter(|line| !is_picture(line)) {
        for banned in ["<script", "<link", "href=", "url(", "@import", "NaN"] {
            assert!(!line.contains(banned), "{line}");
        }
    }
}
