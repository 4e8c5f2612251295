use std::path::Path;

use image::RgbImage;
use render::Show;
use scene::CameraPath;

use super::{
    HROC, command,
    desktop::Desktop,
    finish, picture,
    profilers::{Calls, under_renderdoc},
};

const VIEW: &str = "view --scale 0.01 --size 320x180";

fn screenshot(desktop: &mut Desktop, folder: &Path, number: u32) -> RgbImage {
    let file = folder.join(format!("hroc-{number:04}.png"));
    desktop.act("key F2");
    desktop.wait_until("a screenshot", |_| file.exists());
    picture(&file)
}

/// The share of `picture` that the screen's top left corner shows.
fn share_on_screen(desktop: &Desktop, picture: &RgbImage) -> f64 {
    let screen = desktop.screen();
    let is_shown = |&(x, y, pixel): &(u32, u32, &image::Rgb<u8>)| {
        (0..3).all(|channel| screen[(x, y)][channel].abs_diff(pixel[channel]) <= 2)
    };
    picture.enumerate_pixels().filter(is_shown).count() as f64 / picture.pixels().len() as f64
}

#[test]
fn without_a_display_it_points_to_render() {
    let said = finish(&mut command(HROC, Path::new("."), VIEW), 3);
    assert!(said.contains("no display") && said.contains("hroc render"), "{said}");
}

#[test]
fn keys_drive_every_view_and_method_under_validation() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let mut desktop =
        Desktop::start(folder, &mut command(HROC, folder, &format!("{VIEW} --validate --json")));
    desktop.act_until_titled("key Home Tab", "city: hroc, shaded, paused");
    let start = screenshot(&mut desktop, folder, 1);
    finish(
        &mut command(HROC, folder, "render city --scale 0.01 --size 320x180 --frames 1 -o r.png"),
        0,
    );
    let rendered = picture(&folder.join("r.png"));
    let differing = start.pixels().zip(rendered.pixels()).filter(|(a, b)| a != b).count();
    assert!(differing < 50, "{differing} pixels are more than ties");
    desktop.wait_until("the picture is on screen", |it| share_on_screen(it, &start) > 0.999);
    desktop.act("key h");
    desktop.wait_until("the help covers it", |it| share_on_screen(it, &start) < 0.5);

    desktop.act_until_titled("key Escape Tab f", "city: hroc, shaded, paused, frozen");
    desktop.act("key z");
    let frustum = Show::Overview.legend().last().unwrap().1;
    assert!(screenshot(&mut desktop, folder, 2).pixels().any(|pixel| pixel.0 == frustum));
    for (key, show) in (1..).zip(Show::ALL) {
        desktop.act_until_titled(&format!("key {key}"), &format!("city: hroc, {show},"));
    }
    desktop.act_until_titled("key 5 shift+m", "city: reference, shaded");
    desktop.act_until_titled("key m", "city: hroc, shaded");
    desktop.act_until_titled("key 1 f space", "city: hroc, shaded - ");
    let names: Vec<_> = render::methods().map(|info| info.name).collect();
    for name in names.iter().cycle().skip_while(|&&name| name != "hroc").skip(1).take(names.len()) {
        desktop.act_until_titled("key m", &format!("city: {name}, shaded"));
    }

    let document: serde_json::Value = serde_json::from_str(&desktop.quit()).unwrap();
    assert_eq!([&document["validation_messages"], &document["objects"]], [0, 1000]);
}

#[test]
fn a_flight_is_recorded_and_the_window_survives_resizing_and_hiding() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let mut view = command(HROC, folder, &format!("{VIEW} --validate"));
    let mut desktop = Desktop::start(folder, view.env("WINIT_X11_SCALE_FACTOR", "2"));
    desktop.act_until_titled("key Home Tab", "city: hroc, shaded, paused");
    desktop.act_until_titled("key r", "city: hroc, shaded, paused, recording");
    desktop.act_until_titled("key e 2", "city: hroc, ids");
    desktop.act_until_titled("mousemove 100 60 mousedown 1 key 3", "city: hroc, depth");
    desktop.act_until_titled("mousemove 200 60 key 2", "city: hroc, ids");
    desktop.act_until_titled("mouseup 1 key 1 r", "city: hroc, shaded, paused - ");
    let path = CameraPath::read(&folder.join("hroc-0001.toml")).unwrap();
    let [first, last] = [path.start(), path.end()].map(|time| path.at(time));
    assert!(last.eye.y > first.eye.y && last.eye.x == first.eye.x, "{first:?}, {last:?}");
    // 100 pixels are 50 points at this scale.
    let [from, to] = [first, last].map(|camera| (camera.target - camera.eye).with_y(0.0));
    assert!((from.angle_between(to) - 50.0 * 0.004).abs() < 1e-6, "{from}, {to}");

    desktop.act_until_titled("windowsize --sync WINDOW 1 1 key 2", "city: hroc, ids");
    desktop.act("windowunmap --sync WINDOW windowsize WINDOW 401 233");
    desktop.act("windowmap --sync WINDOW windowfocus --sync WINDOW");
    desktop.act_until_titled("key 4", "city: hroc, phases");
    let resized = screenshot(&mut desktop, folder, 1);
    assert_eq!(resized.dimensions(), (401, 233));
    desktop.wait_until("the picture fills the window", |it| share_on_screen(it, &resized) > 0.99);

    desktop.act_until_titled("key r", "city: hroc, phases, paused, recording");
    desktop.act_until_titled("key o click 4 key 1", "city: hroc, shaded");
    desktop.quit();
    let path = CameraPath::read(&folder.join("hroc-0002.toml")).unwrap();
    let [far, near] = [path.start(), path.end()].map(|time| path.at(time));
    assert!(
        near.target == far.target && near.eye.distance(far.target) < far.eye.distance(far.target)
    );
    let replay = "render city --scale 0.01 --size 32x18 --path hroc-0002.toml -o r.png";
    finish(&mut command(HROC, folder, replay), 0);
}

#[test]
fn a_key_takes_a_capture_of_the_frame_and_the_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut desktop = Desktop::start(folder.path(), &mut under_renderdoc(folder.path(), VIEW));
    desktop.act("key F12");
    desktop.wait_until("a capture", |it| it.log("stderr").contains(".rdc"));
    desktop.quit();
    let calls = Calls::read(folder.path());
    calls.assert_all_is_named();
    for expected in ["hroc/draw occludees", "window"] {
        assert!(calls.work().iter().any(|(_, labels)| labels == expected), "{expected}");
    }
}
