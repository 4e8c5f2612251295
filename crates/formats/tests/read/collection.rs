//! Other people's files, when `HROC_TEST_SCENES` names a folder of them with `expected.tsv`.

use std::{
    env, fs,
    io::{self, Write},
    path::PathBuf,
};

use formats::ReadOptions;

#[test]
fn every_listed_file_has_its_counts() {
    let Some(folder) = env::var_os("HROC_TEST_SCENES").map(PathBuf::from) else {
        // The test harness hides what `eprintln!` says in a test that passes.
        let notice = "no collection of models was read: HROC_TEST_SCENES is not set";
        return writeln!(io::stderr(), "{notice}").unwrap();
    };
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let (name, triangles, primitives) = (row[0], row[1], row[2]);
        let model = formats::read(&folder.join(name), &ReadOptions::default(), &|_, _| {});
        let scene = model.unwrap_or_else(|error| panic!("{error}")).scene;
        println!("{name}: {} objects {:?}", scene.instances().len(), scene.warnings());
        assert_eq!(scene.triangles().to_string(), triangles, "{name}");
        assert!(primitives == "-" || scene.primitives().to_string() == primitives, "{name}");
        let warned = scene.warnings().iter().any(|line| line.contains("no triangles"));
        assert_eq!(warned, triangles == "0", "{name}");
    }
}
