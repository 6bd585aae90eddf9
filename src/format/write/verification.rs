//! Writing the judgement on a stored answer.

use std::io;

use super::Layout;
use super::check::verdict_name;
use super::sink::Sink;
use crate::audit::{Outcome, Verdict, Verification};

impl Verification {
    fn verdict(&self) -> &'static str {
        verdict_name(match self.outcome {
            Outcome::Proved => Verdict::Pass,
            Outcome::False => Verdict::Fail,
            Outcome::Undecided => Verdict::Undecided,
        })
    }
}

impl Layout for Verification {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put(&self.to_string()).put("\n").spill()
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        sink.open_format().key("verdict").name(self.verdict()).key("reason").string(&self.reason);
        sink.key("disc").or_null(self.disc.as_ref(), |sink, (index, disc)| {
            sink.open_disc(disc).key("index").integer(*index as u64).put("}")
        });
        sink.key("unchecked").list(&self.unchecked, |sink, member| sink.string(member)).close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put("verdict,index,re,im,radius,reason\n").put(self.verdict()).put(",");
        match &self.disc {
            Some((index, disc)) => sink.integer(*index as u64).put(",").disc_fields(disc),
            None => sink.put(",,,"),
        };
        sink.put(",\"").put(&self.reason.replace('"', "\"\"")).put("\"\n").spill()
    }
}
