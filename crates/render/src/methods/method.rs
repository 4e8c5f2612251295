use std::{fmt, str::FromStr};

use cull::Culler;

use super::{
    Context,
    declare::MethodInfo,
    list::methods,
    options::{OptionInfo, Value},
};

/// A method with checked options, written `NAME[:key=value,...]` in any letter case.
///
/// ```
/// use render::{Method, Value};
///
/// let method: Method = "hroc:pack=off".parse()?;
/// assert_eq!(method.value("pack"), Some(Value::Switch(false)));
/// assert_eq!(method.with("pack", Value::Switch(true))?.to_string(), "hroc");
/// # Ok::<(), render::MethodError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Method {
    spelling: String,
    info: &'static MethodInfo,
    /// One for each option.
    values: Vec<Value>,
}

/// Why a text names no method. The message is one line, and says what would be right.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct MethodError(String);

impl Method {
    /// A method with its default options.
    pub fn new(info: &'static MethodInfo) -> Self {
        let values = info.options.iter().map(|option| option.default).collect();
        Self { spelling: info.name.into(), info, values }
    }

    /// Every exact method, with its default options.
    pub fn all_exact() -> impl Iterator<Item = Self> {
        methods().map(Self::new).filter(|method| !method.is_lossy())
    }

    /// Whether the method draws simplified objects, so that its picture may differ from `none`'s.
    pub fn is_lossy(&self) -> bool {
        (self.info.is_lossy)(&self.values)
    }

    /// The method's entry in the list.
    pub fn info(&self) -> &'static MethodInfo {
        self.info
    }

    /// Each option with its value.
    pub fn options(&self) -> impl Iterator<Item = (&'static OptionInfo, Value)> {
        self.info.options.iter().zip(self.values.iter().copied())
    }

    /// An option's value, if the method has such an option.
    pub fn value(&self, key: &str) -> Option<Value> {
        self.options().find(|(option, _)| option.key == key).map(|(_, value)| value)
    }

    /// The method with one option changed, spelled with the options that are not at their default.
    pub fn with(&self, key: &str, value: Value) -> Result<Self, MethodError> {
        self.changed(key, &value, |_| Some(value))
    }

    /// Like [`Method::with`], for a value as users write it.
    pub fn with_text(&self, key: &str, text: &str) -> Result<Self, MethodError> {
        self.changed(key, &text, |option| option.read(text.trim()))
    }

    /// For each option on which `baseline` differs, its key and this method with just that option
    /// taken from `baseline`. Against `hroc-paper`, these switch off each improvement of `hroc`.
    pub fn ablations(&self, baseline: &Self) -> Vec<(&'static str, Self)> {
        let ablate = |(option, value): (&'static OptionInfo, Value)| {
            let other = baseline.value(option.key).filter(|&other| other != value)?;
            Some((option.key, self.with(option.key, other).ok()?))
        };
        self.options().filter_map(ablate).collect()
    }

    /// Whether the method draws what [`crate::Renderer::set_visible`] was given.
    pub fn needs_visible_set(&self) -> bool {
        self.info.name == "reference"
    }

    pub(crate) fn is_on(&self, key: &str) -> bool {
        self.value(key) == Some(Value::Switch(true))
    }

    pub(crate) fn build(&self, context: &Context<'_>) -> cull::Result<Box<dyn Culler>> {
        (self.info.build)(context, &self.values)
    }

    fn changed(
        &self,
        key: &str,
        asked: &dyn fmt::Display,
        value: impl FnOnce(&OptionInfo) -> Option<Value>,
    ) -> Result<Self, MethodError> {
        let (name, options) = (self.info.name, &self.info.options);
        let index = options.iter().position(|option| option.key == key).ok_or_else(|| {
            let known: Vec<_> = options.iter().map(|option| option.key).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            MethodError(format!("{name} has no option {key:?}; it has {known}"))
        })?;
        let (option, mut method) = (&options[index], self.clone());
        method.values[index] = value(option).filter(|&it| option.accepts(it)).ok_or_else(|| {
            MethodError(format!(
                "{name} takes {key}={}, not {:?}",
                option.values,
                asked.to_string()
            ))
        })?;
        let changed = method.options().filter(|(option, value)| *value != option.default);
        let settings: Vec<_> = changed.map(|(it, value)| format!("{}={value}", it.key)).collect();
        method.spelling = format!("{name}:{}", settings.join(",")).trim_end_matches(':').into();
        Ok(method)
    }
}

impl FromStr for Method {
    type Err = MethodError;

    fn from_str(spelling: &str) -> Result<Self, MethodError> {
        let text = spelling.to_lowercase();
        let (name, settings) = text.split_once(':').unwrap_or((&text, ""));
        let info = methods().find(|info| info.name == name.trim()).ok_or_else(|| {
            let known: Vec<_> = methods().map(|info| info.name).collect();
            MethodError(format!("there is no method {name:?}; there are {}", known.join(", ")))
        })?;
        let (mut method, mut given) = (Self::new(info), Vec::new());
        for setting in settings.split(',').filter(|setting| !setting.trim().is_empty()) {
            let (key, value) = setting.split_once('=').unwrap_or((setting, ""));
            let key = key.trim();
            method = method.with_text(key, value.trim())?;
            if given.contains(&key) {
                return Err(MethodError(format!(
                    "the option {key} of {} is given twice",
                    info.name
                )));
            }
            given.push(key);
        }
        Ok(Self { spelling: spelling.into(), ..method })
    }
}

/// As it was spelled.
impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelling)
    }
}
