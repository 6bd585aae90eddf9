//! Writing the verdict on another solver's roots.

use std::io;

use super::region::{exact, in_region};
use super::sink::Sink;
use super::table::{COMPLEX, Column, DISC};
use super::{Layout, counted};
use crate::audit::{CandidateReport, CandidateStatus, CheckReport, Verdict};

/// Each status, with its name in JSON and CSV and its name in text.
const STATUSES: [(CandidateStatus, &str, &str); 7] = [
    (CandidateStatus::Matched, "matched", "matched"),
    (CandidateStatus::Inaccurate, "inaccurate", "inaccurate"),
    (CandidateStatus::Repeated, "repeated", "repeated"),
    (CandidateStatus::Invented, "invented", "invented"),
    (CandidateStatus::Outside, "outside", "outside the region"),
    (CandidateStatus::NonFinite, "non-finite", "not finite"),
    (CandidateStatus::Undecided, "undecided", "undecided"),
];

fn status_name(status: CandidateStatus) -> &'static str {
    STATUSES.iter().find(|entry| entry.0 == status).map_or("undecided", |entry| entry.1)
}

pub(super) fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Pass => "pass",
        Verdict::Fail => "fail",
        Verdict::Undecided => "undecided",
    }
}

fn candidate_line(line: &mut Sink, (index, report): (usize, &CandidateReport)) {
    line.integer(index as u64 + 1).put("\t");
    match report.candidate.to_decimals() {
        Some((re, im)) => line.complex_cells(&re, &im),
        None => line.put("nan\t\t\t"),
    };
    line.put(status_name(report.status)).put("\t");
    let (Some(root), Some((least, most))) = (&report.root, &report.error) else { return };
    if most.is_zero() {
        line.put("exact");
    } else if least.is_zero() || report.status == CandidateStatus::Matched {
        line.put("error <= ").decimal(most);
    } else {
        line.put("error ").decimal(least).put(" to ").decimal(most);
    }
    let digits = report.digits.map(|digits| counted(digits.into(), "digit"));
    line.put("\t").put(&digits.unwrap_or_default());
    if report.status != CandidateStatus::Matched {
        line.put("\troot\t").complex_cells(&root.disc().re, &root.disc().im);
    }
}

impl CheckReport {
    fn summary(&self) -> String {
        let total = counted(self.candidates.len() as u64, "candidate");
        let goal =
            format!("the roots{} to within {}", in_region(self.region.as_ref()), self.tolerance);
        let with = |status| self.candidates.iter().filter(|report| report.status == status).count();
        let mut tally: Vec<_> = (STATUSES.iter().map(|entry| (with(entry.0), entry.2)))
            .filter(|entry| entry.0 > 0)
            .map(|(count, name)| format!("{count} {name}"))
            .collect();
        let absent: u64 = self.missing.iter().map(|root| root.count - root.inaccurate).sum();
        if absent > 0 {
            tally.push(format!("{} missed", counted(absent, "root")));
        }
        let tally =
            if tally.is_empty() { String::new() } else { format!(": {}", tally.join(", ")) };
        let reason = self.stop.as_ref().map(|stop| format!(" Incomplete: {stop}."));
        let sentence = match self.verdict {
            Verdict::Pass => format!("PASS: {total} matched one to one with {goal}."),
            Verdict::Fail => format!("FAIL: {total} cannot be matched with {goal}{tally}."),
            Verdict::Undecided => format!("UNDECIDED: {total} against {goal}{tally}."),
        };
        sentence + &reason.unwrap_or_default()
    }
}

impl Layout for CheckReport {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        let findings = [Column::Words, Column::Words, Column::Number, Column::Words];
        let columns = [&[Column::Number], &COMPLEX[..], &findings, &COMPLEX].concat();
        sink.table(&columns, self.candidates.iter().enumerate(), candidate_line)?;
        sink.put(if self.candidates.is_empty() { "" } else { "\n" });
        // A root with an inaccurate candidate is already shown beside it.
        let absent = self.missing.iter().filter(|root| root.count > root.inaccurate);
        if absent.clone().next().is_some() {
            sink.put("Missed roots:\n");
            sink.table(&[&DISC[..], &[Column::Words]].concat(), absent, |line, missing| {
                line.disc_cells(missing.root.disc());
                if missing.root.count() > 1 {
                    line.integer(missing.count - missing.inaccurate).put(" of ");
                    line.integer(missing.root.count()).put(" copies");
                }
            })?;
            sink.put("\n");
        }
        sink.put(&self.summary()).put("\n").spill()
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        sink.open(self.degree, self.stop.is_none(), self.stop.as_ref())
            .region(self.region.as_ref());
        sink.key("verdict").string(verdict_name(self.verdict));
        if let Some(digits) = self.tolerance.digits {
            sink.key("digits").integer(digits.into());
        }
        if let Some(distance) = &self.tolerance.absolute {
            sink.key("tolerance").string(&exact(distance));
        }
        sink.key("candidates").array(1, &self.candidates, |sink, report| {
            match report.candidate.to_decimals() {
                Some((re, im)) => sink.put("{\"re\": ").quoted(&re).key("im").quoted(&im),
                None => sink.put("{\"re\": null, \"im\": null"),
            };
            sink.key("status").string(status_name(report.status));
            sink.key("root")
                .or_null(report.root.as_ref(), |sink, root| sink.open_root(root).put("}"));
            sink.key("error").or_null(report.error.as_ref(), |sink, (least, most)| {
                sink.put("{\"lower\": ").quoted(least).key("upper").quoted(most).put("}")
            });
            sink.key("digits").or_null(report.digits.map(u64::from), Sink::integer);
            sink.put("}").spill()
        })?;
        sink.key("missing").array(1, &self.missing, |sink, missing| {
            sink.open_root(&missing.root).key("unmatched").integer(missing.count);
            sink.key("inaccurate").integer(missing.inaccurate).put("}").spill()
        })?;
        sink.close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put("re,im,status,count,root_re,root_im,root_radius,error_lower,error_upper,digits\n");
        for report in &self.candidates {
            match report.candidate.to_decimals() {
                Some((re, im)) => sink.decimal(&re).put(",").decimal(&im),
                None => sink.put("nan,nan"),
            };
            sink.put(",").put(status_name(report.status)).put(",1,");
            match &report.root {
                Some(root) => sink.disc_fields(root.disc()),
                None => sink.put(",,"),
            };
            match &report.error {
                Some((least, most)) => sink.put(",").decimal(least).put(",").decimal(most),
                None => sink.put(",,"),
            };
            let digits = report.digits.map(|digits| digits.to_string());
            sink.put(",").put(&digits.unwrap_or_default()).put("\n").spill()?;
        }
        self.missing.iter().try_for_each(|missing| {
            sink.put(",,missing,").integer(missing.count).put(",");
            sink.disc_fields(missing.root.disc()).put(",,,\n").spill()
        })
    }
}
