use std::{collections::BTreeSet, fs, path::Path, process::Command};

use super::{HROC, command, finish};

const SMALL: &str = "city --scale 0.01 --size 96x54 --frames 3";

/// `hroc` under RenderDoc, which names its captures `folder/frame*.rdc`.
pub fn under_renderdoc(folder: &Path, arguments: &str) -> Command {
    let mut command = command("renderdoccmd", folder, "capture --wait-for-exit --capture-file");
    command.arg(folder.join("frame")).arg("--working-dir").arg(folder);
    command.arg(HROC).args(arguments.split_whitespace());
    command
}

/// The calls of the only capture in a folder, as XML.
pub struct Calls(Vec<String>);

impl Calls {
    pub fn read(folder: &Path) -> Self {
        let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let captures: Vec<_> = files.filter(|it| it.extension() == Some("rdc".as_ref())).collect();
        assert_eq!(captures.len(), 1, "{captures:?}");
        finish(
            command("renderdoccmd", folder, "convert -c xml -o calls.xml -f").arg(&captures[0]),
            0,
        );
        let text = fs::read_to_string(folder.join("calls.xml")).unwrap();
        Self(text.split("<chunk ").skip(1).map(String::from).collect())
    }

    /// Each draw and dispatch, with the labels around it.
    pub fn work(&self) -> Vec<(&str, String)> {
        let (mut labels, mut work) = (Vec::new(), Vec::new());
        for call in &self.0 {
            match name_of(call) {
                "vkCmdBeginDebugUtilsLabelEXT" => labels.push(field(call, "pLabelName")),
                "vkCmdEndDebugUtilsLabelEXT" => assert!(labels.pop().is_some()),
                name if name.starts_with("vkCmdDraw") || name.starts_with("vkCmdDispatch") => {
                    work.push((name, labels.join("/")));
                }
                _ => {}
            }
        }
        assert!(labels.is_empty(), "{labels:?} stay open");
        work
    }

    /// Checks that all work has a label, and every buffer, image and pipeline a name.
    pub fn assert_all_is_named(&self) {
        assert!(self.work().iter().all(|(_, labels)| !labels.is_empty()), "{:?}", self.work());
        let ids = |call: &'static str, name: &'static str| {
            let calls = self.0.iter().filter(move |it| name_of(it) == call);
            calls.map(move |it| field(it, name)).collect::<BTreeSet<_>>()
        };
        let named = ids("vkSetDebugUtilsObjectNameEXT", "Object");
        for (call, name) in [
            ("vkCreateBuffer", "Buffer"),
            ("vkCreateImage", "Image"),
            ("vkCreateGraphicsPipelines", "Pipeline"),
            ("vkCreateComputePipelines", "Pipeline"),
        ] {
            let created = ids(call, name);
            assert!(
                !created.is_empty() && created.is_subset(&named),
                "{call}: {created:?}, {named:?}"
            );
        }
    }
}

fn between<'a>(text: &'a str, start: &str, end: char) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("no {start} in {text}"));
    rest.split(end).next().unwrap()
}

fn name_of(call: &str) -> &str {
    between(call, "name=\"", '"')
}

fn field<'a>(call: &'a str, name: &str) -> &'a str {
    between(between(call, &format!(" name=\"{name}\""), '\n'), ">", '<')
}

#[test]
fn a_capture_has_the_labels_and_both_indirect_count_draws() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = format!("render {SMALL} --out last.png --show groups --capture 2");
    let said = finish(&mut under_renderdoc(folder.path(), &arguments), 0);
    assert!(said.contains("captured frame 2 as "), "{said}");
    let calls = Calls::read(folder.path());
    calls.assert_all_is_named();
    let work = calls.work();
    for (call, labels) in [
        ("vkCmdDispatch", "hroc/pack occluders"),
        ("vkCmdDrawIndexedIndirectCount", "hroc/draw occluders"),
        ("vkCmdDispatchIndirect", "hroc/extract groups"),
        ("vkCmdDrawIndexedIndirect", "hroc/test groups/group boxes and rays"),
        ("vkCmdDispatch", "hroc/pack occludees"),
        ("vkCmdDrawIndexedIndirectCount", "hroc/draw occludees"),
        ("vkCmdDispatchIndirect", "hroc/filter occluders"),
        ("vkCmdDrawIndirect", "debug view"),
    ] {
        let is_it = |found: &(&str, String)| found.0 == call && found.1.starts_with(labels);
        assert!(work.iter().any(is_it), "no {call} under {labels} in {work:?}");
    }
}

#[test]
fn every_method_labels_its_work_and_names_its_objects() {
    for arguments in ["verify -m all", "bench -m roc"] {
        let folder = tempfile::tempdir().unwrap();
        finish(&mut under_renderdoc(folder.path(), &format!("{arguments} {SMALL} --capture 1")), 0);
        let calls = Calls::read(folder.path());
        calls.assert_all_is_named();
        assert!(calls.work().iter().any(|(_, labels)| labels == "roc/draw occludees"));
    }
}

#[test]
fn a_capture_that_cannot_be_taken_is_refused_before_any_work() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["render --out frames/", "verify", "bench", "view"] {
        for (frame, words) in [(2, "needs RenderDoc"), (3, "the frames are 0 to 2")] {
            let arguments = format!("{name} {SMALL} --capture {frame}");
            let said = finish(&mut command(HROC, folder.path(), &arguments), 2);
            assert!(said.contains(words) && said.lines().count() == 1, "{said}");
        }
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
