//! `--rate`, `--in-flight` and the three clocks.

use crate::support::{Folder, number};

/// Flies through the wall, to the squares behind it.
const SLIDE: &str = "[[key]]\ntime = 0.0\neye = [0.0, 0.0, 2.0]\ntarget = [0.0, 0.0, -9.0]\n\
                     fov = 60.0\n[[key]]\ntime = 8.0\neye = [0.0, 0.0, -2.0]\n\
                     target = [0.0, 0.0, -9.0]\nfov = 60.0\n";

#[test]
fn real_time_steps_are_the_default_and_each_burst_has_its_lead_in() {
    let folder = Folder::new();
    for (flags, rate, frames, pattern) in [
        ("", Some(60.0), 60, ("0".repeat(5) + &"1".repeat(15)).repeat(4)),
        (" --rate 30 --frames 7", Some(30.0), 7, "00000111100000111".into()),
        (" --frames 7", None, 7, "0000111".into()),
    ] {
        let document = folder.json(&format!("bench wall.obj -m frustum --csv a.csv{flags}"));
        let counted: String = folder.rows("a.csv").iter().map(|row| &*row["counted"]).collect();
        assert_eq!((document["rate"].as_f64(), &counted), (rate, &pattern));
        let run = &document["runs"][0];
        assert_eq!(
            [&run["frames"], &run["counted_frames"]],
            [frames, pattern.matches('1').count()]
        );
    }
}

#[test]
fn frames_in_flight_draw_their_own_shots() {
    let folder = Folder::new();
    folder.write("slide.toml", SLIDE);
    let drawn = |in_flight: u32| {
        let flags = format!("--path slide.toml --frames 14 --in-flight {in_flight} --validate");
        let document =
            folder.json(&format!("bench wall.obj -m reference -m hroc {flags} --csv a.csv"));
        assert_eq!(document["in_flight"], in_flight);
        let rows = folder.rows("a.csv");
        assert!(rows[..14].iter().all(|row| row["drawn_objects"] == row["visible_objects"]));
        rows[..14].iter().map(|row| row["drawn_objects"].clone()).collect::<Vec<_>>()
    };
    let one_at_a_time = drawn(1);
    assert_ne!(one_at_a_time[0], one_at_a_time[13]);
    assert_eq!(drawn(4), one_at_a_time);
}

#[test]
fn a_methods_waits_are_shown_and_left_out_of_its_host_time() {
    let folder = Folder::new();
    let document =
        folder.json("bench wall.obj -m frustum -m hroc:readback=on --frames 7 --in-flight 1");
    for (run, waits) in document["runs"].as_array().unwrap().iter().zip([false, true]) {
        let [wall, device, host, wait] =
            ["frame_ms", "device_ms", "host_ms", "wait_ms"].map(|key| number(&run[key]["mean"]));
        assert!(device > 0.0 && host > 0.0 && device <= wall && host + wait <= wall, "{run}");
        assert_eq!(wait > 0.0, waits, "{run}");
    }
}

#[test]
fn a_bad_rate_or_queue_length_is_refused() {
    let folder = Folder::new();
    for flags in ["--rate 0", "--rate -60", "--rate nan", "--rate inf", "--rate fast"] {
        folder.refuses(&format!("bench wall.obj {flags}"), "frames a second");
    }
    for flags in ["--in-flight 0", "--in-flight 17"] {
        folder.refuses(&format!("bench wall.obj {flags}"), "1..=16");
    }
}
