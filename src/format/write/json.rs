//! The pieces that all JSON answers share.

use std::io;

use super::sink::Sink;
use crate::driver::Stop;
use crate::format::schema::FORMAT;
use crate::trusted::answer::Disc;
use crate::trusted::number::Decimal;

impl Sink<'_> {
    /// Opens an object with the member `format`.
    pub(super) fn open_format(&mut self) -> &mut Self {
        self.put("{\"format\": ").integer(FORMAT)
    }

    /// Opens an answer.
    pub(super) fn open(&mut self, degree: u64, complete: bool, stop: Option<&Stop>) -> &mut Self {
        self.open_format().key("degree").integer(degree).key("complete").truth(Some(complete));
        let Some(stop) = stop else { return self };
        let name = match stop {
            Stop::Timeout => "timeout",
            Stop::Cancelled => "cancelled",
            Stop::MaxBits => "max-bits",
            Stop::Undecidable(_) => "undecidable",
        };
        self.key("stop").string(name).key("reason").string(&stop.to_string())
    }

    /// Closes an answer.
    pub(super) fn close(&mut self) -> io::Result<()> {
        self.put("}\n").spill()
    }

    /// Starts a member that is not the first of its object.
    #[inline]
    pub(super) fn key(&mut self, name: &str) -> &mut Self {
        self.put(", \"").put(name).put("\": ")
    }

    pub(super) fn string(&mut self, text: &str) -> &mut Self {
        serde_json::to_writer(&mut self.buffer, text).expect("writing to memory cannot fail");
        self
    }

    pub(super) fn truth(&mut self, value: Option<bool>) -> &mut Self {
        self.put(value.map_or("null", |value| if value { "true" } else { "false" }))
    }

    pub(super) fn quoted(&mut self, value: &Decimal) -> &mut Self {
        self.put("\"").decimal(value).put("\"")
    }

    pub(super) fn or_null<T>(
        &mut self,
        value: Option<T>,
        write: impl FnOnce(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        match value {
            Some(value) => write(self, value),
            None => self.put("null"),
        }
    }

    /// A name that needs no escapes, in quotes.
    #[inline]
    pub(super) fn name(&mut self, name: &str) -> &mut Self {
        self.put("\"").put(name).put("\"")
    }

    /// Opens an object with the members `re`, `im` and `radius`.
    pub(super) fn open_disc(&mut self, disc: &Disc) -> &mut Self {
        self.put("{\"re\": ").quoted(&disc.re).key("im").quoted(&disc.im);
        self.key("radius").quoted(&disc.radius)
    }

    /// An array on one line.
    pub(super) fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.put("[");
        for (index, item) in items.into_iter().enumerate() {
            write(self.put(if index == 0 { "" } else { ", " }), item);
        }
        self.put("]")
    }

    /// An array with each item on its own line, `depth` levels in.
    pub(super) fn array<T>(
        &mut self,
        depth: usize,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.put("[");
        for (index, item) in items.into_iter().enumerate() {
            self.put(if index == 0 { "\n" } else { ",\n" });
            self.buffer.resize(self.buffer.len() + 2 * depth, b' ');
            write(self, item)?;
        }
        self.put("]").spill()
    }
}
