use std::{fmt, str::FromStr};

use cull::Culler;

use super::{Context, MethodInfo, methods};

/// A method with checked options, written `NAME[:key=value,...]` in any letter case.
///
/// ```
/// let method: render::Method = "hroc:pack=off".parse()?;
/// assert_eq!((method.value("pack"), method.value("readback")), ("off", "off"));
/// # Ok::<(), render::MethodError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Method {
    spelling: String,
    info: &'static MethodInfo,
    given: Vec<(&'static str, String)>,
}

/// Why a text names no method. The message is one line, and says what would be right.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct MethodError(String);

impl Method {
    /// Every exact method, with its default options.
    pub fn all_exact() -> impl Iterator<Item = Self> {
        methods()
            .map(|info| Self { spelling: info.name.into(), info, given: Vec::new() })
            .filter(|method| !method.is_lossy())
    }

    /// Whether the method draws simplified objects, so that its picture may differ from `none`'s.
    pub fn is_lossy(&self) -> bool {
        self.info.name == "ora" || self.is_on("lod")
    }

    /// The method's entry in the list.
    pub fn info(&self) -> &'static MethodInfo {
        self.info
    }

    /// An option's value or default, in lower case; empty if the method has no such option.
    pub fn value(&self, key: &str) -> &str {
        let default = || {
            self.info.options.iter().find(|option| option.key == key).map_or("", |it| it.default)
        };
        self.given.iter().find(|(given, _)| *given == key).map_or_else(default, |(_, value)| value)
    }

    /// Whether the method draws what [`crate::Renderer::set_visible`] was given.
    pub fn needs_visible_set(&self) -> bool {
        self.info.name == "reference"
    }

    pub(crate) fn is_on(&self, key: &str) -> bool {
        self.value(key) == "on"
    }

    /// `None` for `auto`.
    pub(crate) fn number<T: FromStr>(&self, key: &str) -> Option<T> {
        self.value(key).parse().ok()
    }

    pub(crate) fn build(&self, context: &Context<'_>) -> cull::Result<Box<dyn Culler>> {
        (self.info.build)(context, self)
    }

    fn set(&mut self, setting: &str) -> Result<(), String> {
        let (name, options) = (self.info.name, self.info.options);
        let (key, value) = setting.split_once('=').unwrap_or((setting, ""));
        let (key, value) = (key.trim(), value.trim());
        let option = options.iter().find(|option| option.key == key).ok_or_else(|| {
            let known: Vec<_> = options.iter().map(|option| option.key).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            format!("{name} has no option {key:?}; it has {known}")
        })?;
        if !option.accepts(value) {
            return Err(format!("{name} takes {key}={}, not {value:?}", option.values));
        }
        if self.given.iter().any(|(given, _)| *given == key) {
            return Err(format!("the option {key} of {name} is given twice"));
        }
        self.given.push((option.key, value.into()));
        Ok(())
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
        let mut method = Self { spelling: spelling.into(), info, given: Vec::new() };
        for setting in settings.split(',').filter(|setting| !setting.trim().is_empty()) {
            method.set(setting).map_err(MethodError)?;
        }
        if method.is_on("lod") && method.given.iter().all(|(key, _)| *key != "filter") {
            method.given.push(("filter", "items".into()));
        }
        if method.is_on("lod") && method.value("filter") != "items" {
            return Err(MethodError(
                "lod=on counts pixels in the item buffer, so it needs filter=items".into(),
            ));
        }
        Ok(method)
    }
}

/// As it was spelled.
impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelling)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_spaces_do_not_matter_and_the_spelling_is_kept() {
        let method: Method = "HROC: Pack = OFF, split-pixels=9".parse().unwrap();
        assert_eq!((method.is_on("pack"), method.number("split-pixels")), (false, Some(9)));
        assert_eq!(method.to_string(), "HROC: Pack = OFF, split-pixels=9");
    }

    #[test]
    fn errors_say_what_would_be_right() {
        for (text, expected) in [
            ("hrok", "there are none, frustum"),
            ("hroc:packed=on", "it has pack, readback"),
            ("hroc:pack", "pack=on|off"),
            ("hroc:split-pixels=-1", "split-pixels=1.."),
            ("hroc:pack=on,pack=off", "twice"),
            ("none:pack=on", "it has none"),
        ] {
            let message = text.parse::<Method>().unwrap_err().to_string();
            assert!(message.contains(expected), "{text}: {message}");
        }
    }
}
