//! Writing discs around roots.

use std::io;

use super::region::{exact, in_region};
use super::sink::Sink;
use super::table::{Column, DISC};
use super::{Layout, counted};
use crate::trusted::answer::{Disc, Kind, Root, Roots};
use crate::trusted::region::Location;

impl Sink<'_> {
    /// The CSV fields `re,im,radius`.
    pub(super) fn disc_fields(&mut self, disc: &Disc) -> &mut Self {
        self.decimal(&disc.re).put(",").decimal(&disc.im).put(",").decimal(&disc.radius)
    }

    /// Opens the JSON object of a root, with all its members.
    pub(super) fn open_root(&mut self, root: &Root) -> &mut Self {
        self.open_disc(root.disc()).key("count").integer(root.count());
        self.key("kind").name(root.kind().name()).key("real").truth(root.is_real());
        if let Some(location) = root.location() {
            self.key("location").name(location.name());
        }
        self
    }

    /// A line for each root, with whatever is not plain about it.
    fn root_table<'r>(&mut self, roots: impl Iterator<Item = &'r Root> + Clone) -> io::Result<()> {
        self.table(&[&DISC[..], &[Column::Words; 3]].concat(), roots, |line, root| {
            let real = if root.is_real() == Some(true) { "real\t" } else { "\t" };
            line.disc_cells(root.disc()).put(real);
            match root.kind() {
                Kind::Simple => line,
                Kind::Multiple => line.put("multiplicity ").integer(root.count()),
                Kind::Cluster => line.put("cluster of ").integer(root.count()),
            }
            .put(match root.location() {
                Some(Location::Boundary) => "\ton the boundary",
                Some(Location::Undecided) => "\tmay lie outside",
                Some(Location::Inside) | None => "",
            });
        })
    }
}

impl Roots {
    /// One or two sentences on what the discs are proved to hold.
    fn summary(&self, place: &str) -> String {
        let total = |wanted: fn(&Root) -> bool| -> u64 {
            self.iter().filter(|root| wanted(root)).map(|root| root.count()).sum()
        };
        let (found, clustered) = (total(|_| true), total(|root| root.kind() == Kind::Cluster));
        let mut text = match (found, self.stop()) {
            (0, None) => "No roots".to_owned(),
            _ if found == self.degree() => counted(found, "root"),
            _ => format!("{found} of {}", counted(self.degree(), "root")),
        };
        text += place;
        let discs = if found == self.len() as u64 { 0 } else { self.len() as u64 };
        let details = [
            (discs, if clustered > 0 { "disc" } else { "distinct" }),
            (total(|root| root.is_real() == Some(true)), "real"),
            (total(|root| root.location() == Some(Location::Boundary)), "on the boundary"),
            (total(|root| root.location() == Some(Location::Undecided)), "undecided"),
        ];
        let details: Vec<_> = (details.into_iter().filter(|detail| detail.0 > 0))
            .map(|(count, what)| match what {
                "disc" => format!("in {}", counted(count, what)),
                _ => format!("{count} {what}"),
            })
            .collect();
        if !details.is_empty() {
            text += &format!(" ({})", details.join(", "));
        }
        match self.stop() {
            Some(stop) => format!("{text}. Incomplete: {stop}."),
            None if found == 0 || clustered > 0 => text + ", proved.",
            None => format!("{text}, proved to {}.", counted(self.digits().into(), "digit")),
        }
    }

    /// The table and its summary. `place` says where the roots were sought.
    pub(super) fn listing(&self, sink: &mut Sink, place: &str) -> io::Result<()> {
        sink.root_table(self.iter())?;
        sink.put(if self.is_empty() { "" } else { "\n" })
            .put(&self.summary(place))
            .put("\n")
            .spill()
    }

    /// Opens the JSON object and writes every member.
    pub(super) fn members(&self, sink: &mut Sink, complete: bool) -> io::Result<()> {
        sink.open(self.degree(), complete, self.stop()).key("digits").integer(self.digits().into());
        let cluster_radius = self.cluster_radius().map(exact);
        sink.key("cluster_radius").or_null(cluster_radius.as_deref(), Sink::string);
        sink.region(self.region());
        sink.key("roots").array(1, self, |sink, root| sink.open_root(root).put("}").spill())
    }
}

impl Layout for Roots {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        self.listing(sink, &in_region(self.region()))
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        self.members(sink, self.is_complete())?;
        sink.close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put("re,im,radius,count,kind,real");
        sink.put(if self.region().is_some() { ",location\n" } else { "\n" });
        for root in self {
            sink.disc_fields(root.disc());
            sink.put(",").integer(root.count()).put(",").put(root.kind().name()).put(",");
            if root.is_real().is_some() {
                sink.truth(root.is_real());
            }
            if self.region().is_some() {
                sink.put(",").put(root.location().map_or("", Location::name));
            }
            sink.put("\n").spill()?;
        }
        Ok(())
    }
}
