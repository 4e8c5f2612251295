//! The method and its options, as a form that the list of methods fills.

use egui::{Grid, TextEdit, Ui};
use render::{Method, MethodError, Values, methods};

pub(super) struct MethodForm {
    current: Method,
    /// Each option's value, as it is being typed.
    values: Vec<String>,
    /// The methods that were left, with the options that they had.
    earlier: Vec<Method>,
}

impl MethodForm {
    pub(super) fn new(method: Method) -> Self {
        Self { values: values_of(&method), current: method, earlier: Vec::new() }
    }

    pub(super) fn current(&self) -> &Method {
        &self.current
    }

    pub(super) fn set(&mut self, method: Method) {
        self.values = values_of(&method);
        let left = std::mem::replace(&mut self.current, method);
        self.earlier.retain(|earlier| earlier.info().name != left.info().name);
        self.earlier.push(left);
    }

    /// The method that comes `steps` after this one in the list.
    pub(super) fn neighbour(&self, steps: isize) -> Result<Method, MethodError> {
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
    pub(super) fn ui(&mut self, ui: &mut Ui) -> Option<Result<Method, MethodError>> {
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
        let mut is_edited = false;
        Grid::new("options").show(ui, |ui| {
            for (option, value) in current.options.iter().zip(&mut self.values) {
                ui.label(option.key).on_hover_text(option.help);
                is_edited |= value_ui(ui, option.values, value);
                ui.end_row();
            }
        });
        chosen.or_else(|| is_edited.then(|| self.take_edit()).flatten())
    }

    /// The form goes back to the current values until [`MethodForm::set`] confirms the new ones.
    fn take_edit(&mut self) -> Option<Result<Method, MethodError>> {
        let (info, values) =
            (self.current.info(), std::mem::replace(&mut self.values, values_of(&self.current)));
        let pairs = info.options.iter().zip(values.iter().map(|value| value.trim()));
        let changed = pairs.filter(|(option, value)| !["", option.default].contains(value));
        let settings: Vec<_> =
            changed.map(|(option, value)| format!("{}={value}", option.key)).collect();
        let spelling = format!("{}:{}", info.name, settings.join(","));
        (values != self.values).then(|| spelling.trim_end_matches(':').parse())
    }
}

fn values_of(method: &Method) -> Vec<String> {
    method.info().options.iter().map(|option| method.value(option.key).into()).collect()
}

/// Returns whether an edit has ended.
fn value_ui(ui: &mut Ui, values: Values, value: &mut String) -> bool {
    let Values::Words(words) = values else {
        let field = ui.add(TextEdit::singleline(value).desired_width(90.0));
        return field.on_hover_text(values.to_string()).lost_focus();
    };
    let choose = |ui: &mut Ui| {
        let clicks =
            words.iter().map(|&word| ui.selectable_value(value, word.into(), word).clicked());
        clicks.filter(|&clicked| clicked).count() > 0
    };
    ui.horizontal(choose).inner
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_are_spelled_as_on_the_command_line_and_remembered() {
        let mut form = MethodForm::new("frustum".parse().unwrap());
        assert!(form.take_edit().is_none());
        form.values[0] = "sideways".into();
        assert!(form.take_edit().unwrap().is_err());
        assert_eq!(form.values[0], "on");
        form.values[0] = "off".into();
        let edited = form.take_edit().unwrap().unwrap();
        form.set(edited);
        form.set(form.neighbour(-1).unwrap());
        assert_eq!(form.current().to_string(), "none");
        assert_eq!(form.neighbour(1).unwrap().to_string(), "frustum:pack=off");
        assert_eq!(form.neighbour(-1).unwrap().info().name, methods().last().unwrap().name);
    }
}
