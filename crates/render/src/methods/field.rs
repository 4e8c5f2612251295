//! The types that the fields of the libraries' options have.

use super::options::Value;

/// A field that an option reads and sets.
pub(super) trait Field: Copy + 'static {
    fn to_value(self) -> Value;
    /// `None` if the field cannot hold the value.
    fn from_value(value: Value) -> Option<Self>;
}

macro_rules! fields {
    ($($type:ty: $kind:ident),*) => {$(
        impl Field for $type {
            fn to_value(self) -> Value {
                Value::$kind(self.into())
            }

            fn from_value(value: Value) -> Option<Self> {
                let Value::$kind(inner) = value else { return None };
                inner.try_into().ok()
            }
        }
    )*};
}

fields!(bool: Switch, u16: Whole, u32: Whole, u64: Whole, f32: Real);

/// `None` is `auto`.
impl<T: Field> Field for Option<T> {
    fn to_value(self) -> Value {
        self.map_or(Value::Auto, T::to_value)
    }

    fn from_value(value: Value) -> Option<Self> {
        if value == Value::Auto { Some(None) } else { T::from_value(value).map(Some) }
    }
}
