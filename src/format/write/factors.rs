//! Writing the coefficients of factors.

use std::io;

use super::sink::Sink;
use super::table::{Column, DISC};
use super::{Layout, counted};
use crate::trusted::answer::factors::{Factor, Factors};

fn object(sink: &mut Sink, factor: &Factor) -> io::Result<()> {
    sink.put("{\"degree\": ").or_null(factor.degree(), Sink::integer).region(factor.region());
    if let Some(stop) = factor.stop() {
        sink.key("reason").string(&stop.to_string());
    }
    sink.key("coefficients");
    sink.array(2, factor.coefficients(), |sink, disc| sink.open_disc(disc).put("}").spill())?;
    sink.put("}").spill()
}

impl Layout for Factors {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        for factor in self.iter().chain(self.cofactor()) {
            let name = factor.region().map(|region| format!("Factor for {region}"));
            sink.put(name.as_deref().unwrap_or("Cofactor"));
            match factor.degree() {
                Some(degree) => sink.put(", of degree ").integer(degree).put(":\n"),
                None => sink.put(": not proved.\n"),
            };
            let terms = factor.coefficients().iter().enumerate();
            sink.table(&[&[Column::Words], &DISC[..]].concat(), terms, |line, (power, disc)| {
                line.put("  x^").integer(power as u64).put("\t").disc_cells(disc);
            })?;
            sink.put("\n");
        }
        let total = counted(self.iter().chain(self.cofactor()).count() as u64, "monic factor");
        let summary = match self.stop() {
            Some(stop) => format!("Incomplete: {stop}.\n"),
            None => format!("{total}, proved to {}.\n", counted(self.digits().into(), "digit")),
        };
        sink.put(&summary).spill()
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        sink.open(self.degree(), self.is_complete(), self.stop());
        sink.key("digits").integer(self.digits().into()).key("factors").array(1, self, object)?;
        if let Some(cofactor) = self.cofactor() {
            object(sink.put(",\n  \"cofactor\": "), cofactor)?;
        }
        sink.close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put("factor,power,re,im,radius\n");
        for (index, factor) in self.iter().chain(self.cofactor()).enumerate() {
            let name = if index < self.len() { &index.to_string() } else { "cofactor" };
            for (power, disc) in factor.coefficients().iter().enumerate() {
                sink.put(name).put(",").integer(power as u64).put(",");
                sink.disc_fields(disc).put("\n").spill()?;
            }
        }
        Ok(())
    }
}
