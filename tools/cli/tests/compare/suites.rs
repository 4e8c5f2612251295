use crate::support::{Folder, OBJECTS, number, succeed};

#[test]
fn packing_removes_empty_commands_and_read_back_lowers_the_bound() {
    let folder = Folder::new();
    let document = folder.json("bench wall.obj --suite packing --frames 7 --report a.html");
    let answer = document["answer"].as_str().unwrap();
    assert!(folder.read("a.html").contains(&format!("</h1>\n<p class=\"answer\">{answer}</p>")));
    let [unpacked, _, packed, read_back] = &document["runs"].as_array().unwrap()[..] else {
        panic!("{document}");
    };
    let draws = |run: &serde_json::Value| {
        let counters = &run["counters"];
        [&counters["commands"], &run["empty_commands"], &counters["max_draw_count"]].map(number)
    };
    // So small a scene has a list of occluders, and one of occludees.
    let slots = 2.0 * OBJECTS;
    assert_eq!(draws(unpacked), [slots, slots - 1.0, slots]);
    if document["device"]["draw_indirect_count"] == true {
        assert_eq!((draws(packed), draws(read_back)), ([1.0, 0.0, slots], [1.0, 0.0, 1.0]));
    }
    let stages = &packed["stages_ms"];
    for kind in ["pack", "draw"] {
        let phases = ["occluders", "occludees"].map(|it| number(&stages[format!("{kind}_{it}")]));
        assert!((number(&packed[format!("{kind}_ms")]) - phases[0] - phases[1]).abs() < 1e-9);
    }
}

#[test]
fn the_paper_suite_prints_its_tables_from_the_published_methods() {
    let text = succeed(&mut Folder::new().command("bench wall.obj --suite paper --frames 6"));
    let row = |table: &str, index: usize| -> Vec<_> {
        let mut lines = text.lines().skip_while(|line| !line.starts_with(table));
        lines.nth(index).unwrap().split_whitespace().collect()
    };
    assert_eq!(row("Table 1", 1).join(" "), "scene NOC VFC CHC++ ROC WOC IOC REF OF CR+OF");
    // The overview lists the methods as the suite has them: ROC fourth, and ours after the paper's.
    assert_eq!([row("method", 4)[0], row("method", 13)[0]], ["roc-paper", "roc"], "{text}");
    assert_eq!(row("Table 3", 1), ["scene", "NA", "CR", "OF", "CR+OF"]);
    // The frustum holds everything, and OF culls 20 of 21.
    let [of_all, of_reference] = [row("Table 4", 2), row("Table 4", 3)];
    assert_eq!((of_all[2], of_all[of_all.len() - 1]), ("0.000", "0.952"), "{text}");
    assert_eq!(of_reference.last(), Some(&"1.000"));
}

#[test]
fn the_ablation_takes_one_option_at_a_time_from_the_paper() {
    let folder = Folder::new();
    let text = succeed(&mut folder.command("bench wall.obj --suite ablation --frames 6"));
    let rows = text.lines().skip_while(|line| !line.starts_with("hroc against")).skip(1);
    let names =
        rows.filter_map(|row| row.split(' ').next()).take_while(|it| it.starts_with("hroc"));
    let mut methods: Vec<render::Method> = names.map(|name| name.parse().unwrap()).collect();
    let paper = methods.pop().unwrap();
    assert_eq!(paper.to_string(), "hroc-paper");
    let mut together: render::Method = "hroc".parse().unwrap();
    for method in &methods {
        let changed: Vec<_> = method.options().filter(|(it, value)| it.default != *value).collect();
        let [(option, value)] = changed[..] else { panic!("{method}") };
        together = together.with(option.key, value).unwrap();
    }
    assert!(methods.len() > 3 && together.ablations(&paper).is_empty(), "{text}");
}

#[test]
fn several_scenes_get_geometric_means() {
    let document = Folder::new().json("bench wall.obj wall.obj -m none -m frustum --frames 8");
    let mean = |run: usize| number(&document["runs"][run]["frame_ms"]["mean"]);
    let is_near = |found, expected: f64| (number(found) - expected).abs() < 1e-9;
    let (none, frustum) = ((mean(0) * mean(2)).sqrt(), (mean(1) * mean(3)).sqrt());
    let summary = &document["geometric_means"][1];
    assert!(is_near(&summary["mean_ms"], frustum) && is_near(&summary["speed_up"], none / frustum));
    let versus = &document["runs"][1]["versus"];
    assert!(is_near(&versus["change_ms"], mean(1) - mean(0)));
    let is_noise = number(&versus["change_ms"]).abs() <= number(&versus["margin_ms"]);
    assert_eq!(versus["within_noise"], is_noise);
}
