use std::{
    fs,
    io::{BufRead, BufReader},
    process::Stdio,
};

use crate::support::{Folder, check_page, number, succeed};

#[test]
fn the_files_agree_with_the_json() {
    let folder = Folder::new();
    let document = folder
        .json("bench wall.obj -m none -m frustum:pack=off, --frames 7 --csv a.csv --report a.html");
    let (rows, page) = (folder.rows("a.csv"), folder.read("a.html"));
    assert_eq!(rows.len(), 14);
    for run in document["runs"].as_array().unwrap() {
        let counted =
            rows.iter().filter(|it| run["method"] == it["method"] && it["counted"] == "1");
        let sum: f64 = counted.map(|row| row["frame_ms"].parse::<f64>().unwrap()).sum();
        let mean = number(&run["frame_ms"]["mean"]);
        assert!((sum / 3.0 - mean).abs() < 1e-5);
        assert!(page.contains(&format!(">{mean:.2} ms<")));
    }
    assert_eq!([&rows[0]["stage_pack_ms"], &rows[13]["counter_commands"]], ["", "21"]);
    check_page(&page, 4);
    assert_eq!(page.matches("<img").count(), 1);
    assert!(page.contains("hroc bench wall.obj -m none"));
    assert_eq!(page.contains("software driver"), document["device"]["kind"] == "cpu");
}

#[test]
fn the_chart_stands_alone_and_shows_the_geometric_means() {
    let folder = Folder::new();
    let document =
        folder.json("bench wall.obj wall.obj -m none -m frustum --frames 6 --chart a.SVG");
    let chart = folder.read("a.SVG");
    assert!(chart.starts_with("<svg xmlns=") && chart.ends_with("</svg>\n"));
    let key = if document["clock"] == "wall" { "mean_ms" } else { "device_ms" };
    for mean in document["geometric_means"].as_array().unwrap() {
        assert!(chart.contains(&format!("<title>{:.2} ms<", number(&mean[key]))), "{chart}");
    }
    assert_eq!(chart.contains("not a GPU"), document["device"]["kind"] == "cpu");
}

#[cfg(unix)]
#[test]
fn hostile_names_stay_text() {
    let folder = Folder::new();
    let (scene, path) = ("=1+1,\"><b>&lt;'\n.obj", "@SUM(1)<script>.toml");
    folder.write(scene, &folder.read("wall.obj"));
    folder.write(path, &folder.read("view.toml"));
    for (words, charts) in [("bench -m none --frames 1 --csv a.csv", 4), ("stream", 2)] {
        succeed(&mut folder.command(&format!("{words} {scene} --path {path} --report <b>.html")));
        let page = folder.read("<b>.html");
        check_page(&page, charts);
        assert!(!page.contains("<b>") && page.contains("=1+1,&quot;&gt;&lt;b&gt;&amp;lt;&#39;"));
    }
    let row = &folder.rows("a.csv")[0];
    assert_eq!([&row["scene"], &row["path"]], ["'=1+1,\"><b>&lt;' ", "'@SUM(1)<script>.toml"]);
}

#[test]
fn bad_flags_and_places_are_refused_before_the_run() {
    let folder = Folder::new();
    for (flags, cause) in [
        ("--suite fast", "packing, paper"),
        ("--report missing/a.html", "cannot write missing"),
        ("--report wall.obj", "FILE.html"),
        ("--chart wall.obj", "FILE.svg"),
        ("--csv a.svg --chart a.svg", "the chart"),
        ("--csv missing/a.csv", "cannot write missing"),
        ("--csv missing/", "not a regular file"),
        ("--csv .", "not a regular file"),
        ("--csv ./wall.obj", "also an input"),
        ("--csv ./a.html --report a.html", "or the report"),
        (&format!("--csv {}", "a".repeat(300)), "cannot write"),
    ] {
        folder.refuses(&format!("bench wall.obj {flags}"), cause);
    }
}

#[test]
fn a_killed_run_leaves_the_older_files_whole() {
    let folder = Folder::new();
    folder.write("a.csv", "older rows");
    folder.write("a.html", "older page");
    let mut command = folder.command("bench wall.obj --frames 200000 --csv a.csv --report a.html");
    let mut run = command.stdout(Stdio::piped()).spawn().unwrap();
    // The device's line comes once the places are checked, right before the first frame.
    let first_line = BufReader::new(run.stdout.as_mut().unwrap()).lines().next();
    run.kill().unwrap();
    assert!(!run.wait().unwrap().success() && first_line.is_some());
    assert_eq!([folder.read("a.csv"), folder.read("a.html")], ["older rows", "older page"]);
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 4);
}
