use super::{HROC, command, finish, picture};

#[test]
fn render_shows_the_view_that_is_named_in_any_case() {
    let folder = tempfile::tempdir().unwrap();
    let render = |show: &str, status| {
        let flags = "--scale 0.01 --size 96x54 --frames 2 --validate --out view.png";
        finish(
            &mut command(HROC, folder.path(), &format!("render city {flags} --show {show}")),
            status,
        )
    };
    let is_grey = |show| {
        render(show, 0);
        picture(&folder.path().join("view.png")).pixels().all(|it| it[0] == it[1] && it[1] == it[2])
    };
    assert!(is_grey("DEPTH") && !is_grey("phases"));
    assert!(!render("groups", 0).contains("warning"));
    assert!(
        render("groups -m frustum", 0).contains("frustum has nothing to show in the view groups")
    );
    assert!(render("heat", 2).contains("ray-cost"));
}
