//! The method and its options, as a form that the list of methods fills.

use egui::{Grid, TextEdit, Ui};
use render::{Method, MethodError, OptionInfo, Value, Values, methods};

pub(crate) struct MethodForm {
    current: Method,
    /// Each option's value as text, for the numbers that are typed.
    texts: Vec<String>,
    /// The methods that were left, with the options that they had.
    earlier: Vec<Method>,
}

impl MethodForm {
    pub(crate) fn new(method: Method) -> Self {
        Self { texts: texts_of(&method), current: method, earlier: Vec::new() }
    }

    pub(crate) fn current(&self) -> &Method {
        &self.current
    }

    pub(crate) fn set(&mut self, method: Method) {
        self.texts = texts_of(&method);
        let left = std::mem::replace(&mut self.current, method);
        self.earlier.retain(|earlier| earlier.info().name != left.info().name);
        self.earlier.push(left);
    }

    /// The method that comes `steps` after this one in the list.
    pub(crate) fn neighbour(&self, steps: isize) -> Result<Method, MethodError> {
        let names: Vec<_> = methods().map(|info| info.name).collect();
        let place = names.iter().position(|&name| name == self.current.info().name).unwrap_or(0);
        self.named(
            names[(place.cast_signed() + steps).rem_euclid(names.len().cast_signed()) as usize],
        )
    }

    fn named(&self, name: &str) -> Result<Method, MethodError> {
        let earlier = self.earlier.iter().find(|earlier| earlier.info().name == name);
        earlier.map_or_else(|| name.parse(), |earlier| Ok(earlier.clone()))
    }

    /// Returns what the user has asked for, if that is something else.
    pub(crate) fn ui(&mut self, ui: &mut Ui) -> Option<Result<Method, MethodError>> {
        let (current, mut chosen) = (self.current.info(), None);
        ui.horizontal_wrapped(|ui| {
            for info in methods() {
                let is_current = info.name == current.name;
                let button = ui.selectable_label(is_current, info.name).on_hover_text(info.summary);
                if button.clicked() && !is_current {
                    chosen = Some(self.named(info.name));
                }
            }
        });
        Grid::new("options").show(ui, |ui| {
            for ((option, value), text) in self.current.options().zip(&mut self.texts) {
                ui.label(option.key).on_hover_text(option.help);
                chosen = option_ui(ui, &self.current, option, value, text).or(chosen.take());
                ui.end_row();
            }
        });
        chosen
    }
}

fn texts_of(method: &Method) -> Vec<String> {
    method.options().map(|(_, value)| value.to_string()).collect()
}

/// Returns the edited method when an edit has ended.
fn option_ui(
    ui: &mut Ui,
    method: &Method,
    option: &OptionInfo,
    value: Value,
    text: &mut String,
) -> Option<Result<Method, MethodError>> {
    let Values::Choice(choices) = &option.values else {
        let field = ui.add(TextEdit::singleline(text).desired_width(90.0));
        let has_ended = field.on_hover_text(option.values.to_string()).lost_focus();
        return has_ended.then(|| take_typed(method, option, value, text)).flatten();
    };
    let mut chosen = value;
    ui.horizontal(|ui| {
        for &choice in choices {
            ui.selectable_value(&mut chosen, choice, choice.to_string());
        }
    });
    (chosen != value).then(|| method.with(option.key, chosen))
}

/// The text goes back to `value` until [`MethodForm::set`] confirms the new one.
fn take_typed(
    method: &Method,
    option: &OptionInfo,
    value: Value,
    text: &mut String,
) -> Option<Result<Method, MethodError>> {
    match std::mem::replace(text, value.to_string()).trim() {
        typed if typed == text => None,
        "" => Some(method.with(option.key, option.default)),
        typed => Some(method.with_text(option.key, typed)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typed_number_is_checked_and_an_empty_field_is_the_default() {
        let method: Method = "chc:visible-frames=7".parse().unwrap();
        let (option, value) = method.options().next().unwrap();
        let typed = |typed: &str| {
            let mut text = typed.to_owned();
            let edited = take_typed(&method, option, value, &mut text);
            assert_eq!(text, "7");
            edited.map(|edited| edited.map(|it| it.to_string()).ok())
        };
        assert_eq!(typed(" 7"), None);
        assert_eq!(typed("sideways"), Some(None));
        assert_eq!(typed("8"), Some(Some("chc:visible-frames=8".into())));
        assert_eq!(typed(""), Some(Some("chc".into())));
    }

    #[test]
    fn a_method_that_was_left_keeps_its_options() {
        let mut form = MethodForm::new("frustum:pack=off".parse().unwrap());
        form.set(form.neighbour(-1).unwrap());
        assert_eq!(form.current().to_string(), "none");
        assert_eq!(form.neighbour(1).unwrap().to_string(), "frustum:pack=off");
        assert_eq!(form.neighbour(-1).unwrap().info().name, methods().last().unwrap().name);
    }

    #[test]
    fn turning_lod_off_returns_to_the_old_filter() {
        let lod = |method: Method, is_on| method.with("lod", Value::Switch(is_on)).unwrap();
        for text in ["hroc", "hroc:filter=early-z"] {
            assert_eq!(lod(lod(text.parse().unwrap(), true), false).to_string(), text);
        }
    }
}
