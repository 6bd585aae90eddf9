//! Read access to a value whose fields only the trusted core may write.

/// Methods that return the fields of the same names: by reference after `ref`, and else as copies.
macro_rules! getters {
    (ref polynomial) => {
        pub(crate) fn polynomial(&self) -> &Polynomial {
            &self.p
        }
    };
    (ref $($field:ident: $type:ty),+) => {$(
        pub(crate) fn $field(&self) -> &$type {
            &self.$field
        }
    )+};
    ($($field:ident: $type:ty),+) => {$(
        pub(crate) fn $field(&self) -> $type {
            self.$field
        }
    )+};
}
