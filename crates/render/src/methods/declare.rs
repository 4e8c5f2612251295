//! How a method and its options are declared. The parser, `hroc list`, the viewer's form and the
//! test suite all follow from these declarations.

use std::{fmt, ops::RangeInclusive};

use cull::{Culler, Result, Tuning};

use super::{
    Context,
    field::Field,
    options::{OptionInfo, Value, Values},
};
use crate::Show;

/// These take one value for each option.
type Build = Box<dyn Fn(&Context<'_>, &[Value]) -> Result<Box<dyn Culler>> + Send + Sync>;
type IsLossy = Box<dyn Fn(&[Value]) -> bool + Send + Sync>;

/// One of the methods that the tool knows.
#[non_exhaustive]
pub struct MethodInfo {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it does, in a line.
    pub summary: &'static str,
    /// Its options.
    pub options: Vec<OptionInfo>,
    /// Whether the order of its draws depends on timing, so that ties may change between frames.
    pub depends_on_timing: bool,
    views: &'static [Show],
    pub(super) is_lossy: IsLossy,
    pub(super) build: Build,
}

impl MethodInfo {
    /// Whether the method has anything to show in a view.
    pub fn offers(&self, show: Show) -> bool {
        !matches!(show, Show::Groups | Show::RayCost) || self.views.contains(&show)
    }
}

impl fmt::Debug for MethodInfo {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

type Setter<S> = Box<dyn Fn(&mut S, Value) + Send + Sync>;

/// A method whose settings, as its library takes them, are an `S`.
pub(super) struct Declaration<S> {
    name: &'static str,
    summary: &'static str,
    defaults: S,
    options: Vec<OptionInfo>,
    setters: Vec<Setter<S>>,
    depends_on_timing: bool,
    views: &'static [Show],
    is_lossy: fn(S) -> bool,
}

impl<S: Copy + Send + Sync + 'static> Declaration<S> {
    /// Each option's default is read from `defaults`.
    pub(super) fn new(name: &'static str, summary: &'static str, defaults: S) -> Self {
        Self {
            name,
            summary,
            defaults,
            options: Vec::new(),
            setters: Vec::new(),
            depends_on_timing: false,
            views: &[],
            is_lossy: |_| false,
        }
    }

    pub(super) fn depends_on_timing(self) -> Self {
        Self { depends_on_timing: true, ..self }
    }

    /// The views that need the culler's inspection, and that this one fills.
    pub(super) fn shows(self, views: &'static [Show]) -> Self {
        Self { views, ..self }
    }

    pub(super) fn lossy_if(self, is_lossy: fn(S) -> bool) -> Self {
        Self { is_lossy, ..self }
    }

    pub(super) fn switch(
        self,
        key: &'static str,
        help: &'static str,
        field: fn(&mut S) -> &mut bool,
    ) -> Self {
        self.choice(key, &[true, false], help, field)
    }

    pub(super) fn pack(self, field: fn(&mut S) -> &mut bool) -> Self {
        self.switch("pack", "pack the survivors, or keep one command for every object", field)
    }

    pub(super) fn tuning(self, field: fn(&mut S) -> &mut Tuning) -> Self {
        let sets = &[("auto", Tuning::Auto), ("gpu", Tuning::Gpu), ("software", Tuning::Software)];
        self.words("tuning", sets, "the set of defaults: a GPU's or a software driver's", field)
    }

    pub(super) fn choice<T: Field>(
        self,
        key: &'static str,
        choices: &[T],
        help: &'static str,
        field: fn(&mut S) -> &mut T,
    ) -> Self {
        let values = Values::Choice(choices.iter().map(|choice| choice.to_value()).collect());
        self.field(key, values, help, field)
    }

    /// A choice among the variants of an enum.
    pub(super) fn words<T: Copy + PartialEq + Sync>(
        self,
        key: &'static str,
        words: &'static [(&'static str, T)],
        help: &'static str,
        field: fn(&mut S) -> &mut T,
    ) -> Self {
        let choices = move || words.iter().map(|&(word, variant)| (Value::Word(word), variant));
        let get = |settings: &mut S| {
            choices().find(|choice| choice.1 == *field(settings)).map_or(Value::Auto, |it| it.0)
        };
        let set = move |settings: &mut S, value| {
            if let Some((_, variant)) = choices().find(|choice| choice.0 == value) {
                *field(settings) = variant;
            }
        };
        self.option(key, Values::Choice(choices().map(|it| it.0).collect()), help, get, set)
    }

    pub(super) fn whole<T: Field>(
        self,
        key: &'static str,
        range: RangeInclusive<u64>,
        help: &'static str,
        field: fn(&mut S) -> &mut T,
    ) -> Self {
        self.field(key, Values::Whole(*range.start(), *range.end()), help, field)
    }

    pub(super) fn real(
        self,
        key: &'static str,
        range: RangeInclusive<f32>,
        help: &'static str,
        field: fn(&mut S) -> &mut f32,
    ) -> Self {
        self.field(key, Values::Real(*range.start(), *range.end()), help, field)
    }

    /// A share from 0 to 1 that users write as a percentage.
    pub(super) fn percentage(
        self,
        key: &'static str,
        help: &'static str,
        field: fn(&mut S) -> &mut f32,
    ) -> Self {
        let set = move |settings: &mut S, value| {
            if let Value::Real(percent) = value {
                *field(settings) = percent / 100.0;
            }
        };
        self.option(key, Values::Real(0.0, 100.0), help, |it| Value::Real(100.0 * *field(it)), set)
    }

    fn field<T: Field>(
        self,
        key: &'static str,
        values: Values,
        help: &'static str,
        field: fn(&mut S) -> &mut T,
    ) -> Self {
        let set = move |settings: &mut S, value| {
            if let Some(value) = T::from_value(value) {
                *field(settings) = value;
            }
        };
        self.option(key, values, help, |settings| field(settings).to_value(), set)
    }

    fn option(
        mut self,
        key: &'static str,
        values: Values,
        help: &'static str,
        get: impl Fn(&mut S) -> Value,
        set: impl Fn(&mut S, Value) + Send + Sync + 'static,
    ) -> Self {
        let option = OptionInfo { key, values, default: get(&mut self.defaults), help };
        debug_assert!(
            option.samples().into_iter().all(|value| {
                let mut settings = self.defaults;
                set(&mut settings, value);
                get(&mut settings) == value
            }),
            "the field of {}:{key} cannot hold all of {}",
            self.name,
            option.values
        );
        self.options.push(option);
        self.setters.push(Box::new(set));
        self
    }

    pub(super) fn builds<C: Culler + 'static>(
        self,
        build: fn(&Context<'_>, S) -> Result<C>,
    ) -> MethodInfo {
        let Self { name, summary, defaults, options, setters, is_lossy, .. } = self;
        let settings = std::sync::Arc::new(move |values: &[Value]| {
            let mut settings = defaults;
            setters.iter().zip(values).for_each(|(set, &value)| set(&mut settings, value));
            settings
        });
        let same_settings = settings.clone();
        MethodInfo {
            name,
            summary,
            options,
            depends_on_timing: self.depends_on_timing,
            views: self.views,
            is_lossy: Box::new(move |values| is_lossy(same_settings(values))),
            build: Box::new(move |context, values| Ok(Box::new(build(context, settings(values))?))),
        }
    }
}
