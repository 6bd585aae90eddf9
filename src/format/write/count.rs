//! Writing the number of roots in a region.

use std::io;

use super::sink::Sink;
use super::table::Column;
use super::{Layout, counted};
use crate::trusted::answer::Count;

impl Count {
    fn entries(&self) -> [(&'static str, u64); 3] {
        [("inside", self.inside), ("boundary", self.boundary), ("undecided", self.undecided)]
    }
}

impl Layout for Count {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        let held = self.inside + self.boundary;
        let outside = ("outside", self.degree.saturating_sub(held + self.undecided));
        let rows = self.entries().into_iter().chain([outside]);
        sink.table(&[Column::Words, Column::Number], rows, |line, (name, count)| {
            line.put(name).put("\t").integer(count);
        })?;
        let share = format!("{held} of {} in {}", counted(self.degree, "root"), self.region);
        let summary = match &self.stop {
            Some(stop) => format!("\nAt least {share}. Incomplete: {stop}.\n"),
            None => format!("\n{share}, proved.\n"),
        };
        sink.put(&summary).spill()
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        sink.open(self.degree, self.stop.is_none(), self.stop.as_ref()).region(Some(&self.region));
        for (name, count) in self.entries() {
            sink.key(name).integer(count);
        }
        sink.close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put("inside,boundary,undecided\n").integer(self.inside).put(",");
        sink.integer(self.boundary).put(",").integer(self.undecided).put("\n").spill()
    }
}
