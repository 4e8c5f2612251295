//! Methods and options as users write them. These need no device.

use render::{Method, Value};

fn method(text: &str) -> Method {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each line of the file is a method with its options, as release 0.1.0 listed them.
#[test]
fn every_released_spelling_is_taken_and_keeps_its_value() {
    let mut count = 0;
    for line in include_str!("released/options.txt").lines() {
        let mut words = line.split(' ');
        let name = method(words.next().unwrap());
        for (key, values) in words.map(|word| word.split_once('=').unwrap()) {
            for text in values.split('|').flat_map(|it| it.split("..")) {
                let value = method(&format!("{name}:{key}={text}")).value(key).unwrap();
                assert_eq!(value.to_string(), text.trim_end_matches(".0"), "{name}:{key}");
                count += 1;
            }
        }
    }
    assert!(count > 100);
    for text in ["hroc:split-pixels=auto", "ioc:first-level=auto", "hiz:texel-size=auto"] {
        assert!(method(text).options().any(|(_, value)| value == Value::Auto), "{text}");
    }
}

#[test]
fn case_and_spaces_do_not_matter_and_the_spelling_is_kept() {
    let method = method("HROC: Pack = OFF, split-pixels=9");
    assert_eq!(method.value("pack"), Some(Value::Switch(false)));
    assert_eq!(method.value("split-pixels"), Some(Value::Whole(9)));
    assert_eq!(method.to_string(), "HROC: Pack = OFF, split-pixels=9");
}

#[test]
fn errors_say_what_would_be_right() {
    for (text, expected) in [
        ("hrok", "there are none, frustum"),
        ("hroc:packed=on", "it has pack, tuning, readback"),
        ("hroc:pack", "pack=on|off"),
        ("hroc:split-pixels=-1", "split-pixels=1.."),
        ("hroc:split-pixels=0", "split-pixels=1.."),
        ("ora:ratio=nan", "ratio=0.0..1.0"),
        ("chcpp:batch=auto", "batch=1.."),
        ("hroc:pack=on,pack=off", "twice"),
        ("none:pack=on", "it has none"),
    ] {
        let message = text.parse::<Method>().unwrap_err().to_string();
        assert!(message.contains(expected), "{text}: {message}");
    }
    assert!(method("hroc").with("pack", Value::Whole(1)).is_err());
}

#[test]
fn a_changed_method_is_spelled_so_that_it_reads_back() {
    for default in render::methods().map(Method::new) {
        for (option, _) in default.options() {
            for value in option.samples() {
                let changed = default.with(option.key, value).unwrap();
                assert!(
                    method(&changed.to_string())
                        .options()
                        .map(|it| it.1)
                        .eq(changed.options().map(|it| it.1))
                );
                assert_eq!(changed.value(option.key), Some(value));
            }
        }
    }
}

#[test]
fn the_ablations_of_hroc_add_up_to_the_paper() {
    let (ours, paper) = (method("hroc"), method("hroc-paper"));
    let mut stripped = ours.clone();
    for (key, ablated) in ours.ablations(&paper) {
        assert_eq!(ablated.to_string(), format!("hroc:{key}={}", paper.value(key).unwrap()));
        stripped = stripped.with(key, ablated.value(key).unwrap()).unwrap();
    }
    assert!(stripped.options().all(|(option, value)| paper.value(option.key) == Some(value)));
}

#[test]
fn lossy_methods_have_the_papers_defaults_and_are_not_among_all() {
    for lossy in ["ora", "hroc:lod=on", "hroc:lod=on,filter=bounds"].map(method) {
        assert!(lossy.is_lossy());
        assert_eq!(lossy.value("ratio"), Some(Value::Real(0.3)));
        assert_eq!(lossy.value("max-visible"), Some(Value::Real(0.15)));
    }
    assert!(Method::all_exact().all(|it| it.info().name != "ora"));
}
