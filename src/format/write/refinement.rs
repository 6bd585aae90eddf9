//! Writing refined discs, with what each given disc was proved to hold.

use std::io;

use super::sink::Sink;
use super::{Layout, counted};
use crate::trusted::answer::Refinement;

impl Layout for Refinement {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        let given = counted(self.counts.len() as u64, "given disc");
        self.roots.listing(sink, &format!(" in {given}"))?;
        self.refuted().into_iter().try_for_each(|index| {
            let held = counted(self.counts[index].unwrap_or(0), "root");
            sink.put(&format!("FALSE: disc {} holds exactly {held}.\n", index + 1)).spill()
        })
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        // The given discs need not hold every root, and a stored answer claims that by `complete`.
        let held: u64 = self.roots.iter().map(|root| root.count()).sum();
        self.roots.members(sink, self.roots.is_complete() && held == self.roots.degree())?;
        sink.put(",\n  \"counts\": ")
            .list(&self.counts, |sink, &count| sink.or_null(count, Sink::integer));
        sink.key("refuted").list(self.refuted(), |sink, index| sink.integer(index as u64));
        sink.close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        self.roots.csv(sink)
    }
}
