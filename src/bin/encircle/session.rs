//! From a question to its printed answer and its exit status.

use std::cell::OnceCell;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use encircle::{
    Answer, CertificateFile, Claim, Format, Number, Options, Outcome, Plot, Polynomial, Region,
    StageStats, Stop, Tolerance, Verdict,
};

use crate::arguments::{
    Check, Common, Count, DIGITS, Factor, Isolate, Question, Refine, Roots, Verify,
};
use crate::watchdog::Watchdog;
use crate::{Failure, Status, input, printed, progress, report};

struct Session {
    common: &'static Common,
    watchdog: &'static Watchdog,
    /// What a list or a table was read as.
    summary: OnceCell<Option<String>>,
}

pub fn answer(question: &'static Question) -> Result<Status, Failure> {
    let session = Session {
        common: question.common(),
        watchdog: Watchdog::start(question),
        summary: OnceCell::new(),
    };
    let status = match question {
        Question::Roots(arguments) => session.roots(arguments),
        Question::Count(arguments) => session.count(arguments),
        Question::Refine(arguments) => session.refine(arguments),
        Question::Factor(arguments) => session.factor(arguments),
        Question::Check(arguments) => session.check(arguments),
        Question::Verify(arguments) => session.verify(arguments),
        Question::Isolate(arguments) => session.isolate(arguments),
    };
    progress::clear();
    status
}

/// The process is about to end, and freeing a million discs takes time.
fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

impl Session {
    fn roots(&self, arguments: &Roots) -> Result<Status, Failure> {
        let file = arguments.certificate.as_ref().map(CertificateFile::prepare).transpose()?;
        let region = arguments.regions.at_most_one()?;
        if file.is_some() && region.is_some() {
            return Err("a certificate is about all the roots, so it takes no region".into());
        }
        arguments.plot.as_deref().map(check_plot_path).transpose()?;
        let polynomial = self.polynomial()?;
        let mut options = self.options().digits(arguments.digits);
        if let Some(radius) = &arguments.cluster_radius {
            options = options.cluster_radius(radius);
        }
        let mut certificate = None;
        let roots = keep(match region {
            Some(region) => encircle::roots_in(polynomial, region, &options)?,
            None if file.is_none() => encircle::roots(polynomial, &options)?,
            None => {
                let answer = encircle::roots_with_certificate(polynomial, &options)?;
                certificate = Some(answer.certificate);
                answer.roots
            }
        });
        let search = || encircle::quadtree(polynomial, region, &self.watchdog.limit(options));
        let tree = arguments.plot_quadtree.then(search).transpose()?;
        let status = self.print(roots, roots.stop(), arguments.stats.then(|| roots.stats()))?;
        if let Some(path) = &arguments.plot {
            let file = self.common.input.as_deref().filter(|path| !input::is_standard_input(path));
            let file = file.and_then(Path::file_name).map(|name| name.to_string_lossy());
            let title = arguments.plot_title.as_deref().or(self.common.polynomial.as_deref());
            let mut plot = Plot::new(roots).title(title.or(file.as_deref()).unwrap_or_default());
            if let Some(tree) = tree {
                plot = plot.quadtree(tree);
            }
            std::fs::write(path, plot.to_string())
                .map_err(|cause| format!("cannot write {}: {cause}", path.display()))?;
        }
        match file.zip(certificate) {
            Some((file, Ok(certificate))) => file.write(&certificate)?,
            Some((_, Err(stop))) => {
                report(format_args!("no certificate was written: {stop}"));
                return Ok(Status::Undecided);
            }
            None => {}
        }
        Ok(status)
    }

    fn count(&self, arguments: &Count) -> Result<Status, Failure> {
        let region = arguments.regions.exactly_one()?;
        let count = encircle::count(self.polynomial()?, region, &self.options())?;
        self.print(&count, count.stop.as_ref(), None)
    }

    fn refine(&self, arguments: &Refine) -> Result<Status, Failure> {
        let (polynomial, given) = self.inputs(&arguments.discs, input::discs)?;
        let (discs, stated): (Vec<_>, Vec<_>) = given.iter().cloned().unzip();
        let options = self.options().digits(arguments.digits);
        let mut refinement = encircle::refine(polynomial, &discs, &options)?;
        refinement.stated = stated;
        let (roots, refuted) = (&refinement.roots, refinement.refuted());
        let stats = arguments.stats.then(|| roots.stats());
        let status = self.print(&refinement, roots.stop(), stats)?;
        let Some(&first) = refuted.first() else { return Ok(status) };
        let (held, others) = (refinement.counts[first].unwrap_or(0), refuted.len() - 1);
        let others = if others > 0 { format!("; {others} more refuted") } else { String::new() };
        self.explain(format_args!(
            "false: the number of roots in disc {} is {held}{others}",
            first + 1
        ));
        Ok(Status::Refuted)
    }

    fn factor(&self, arguments: &Factor) -> Result<Status, Failure> {
        let regions = arguments.regions.at_least_one()?;
        let solve =
            if arguments.cofactor { encircle::factor_with_cofactor } else { encircle::factor };
        let factors =
            keep(solve(self.polynomial()?, regions, &self.options().digits(arguments.digits))?);
        self.print(factors, factors.stop(), arguments.stats.then(|| factors.stats()))
    }

    fn check(&self, arguments: &Check) -> Result<Status, Failure> {
        let region = arguments.regions.at_most_one()?;
        let (digits, distance) = (arguments.digits.unwrap_or(DIGITS), arguments.tolerance.as_ref());
        let tolerance = match distance {
            None => Tolerance::digits(digits),
            Some(distance) if arguments.digits.is_none() => Tolerance::absolute(distance)?,
            Some(distance) => Tolerance::digits(digits).or_absolute(distance)?,
        };
        let (polynomial, candidates) =
            self.inputs(&arguments.candidates, |bytes| input::candidates(bytes, digits, distance))?;
        let findings =
            keep(encircle::check(polynomial, candidates, region, &tolerance, &self.options())?);
        self.print(findings, findings.stop.as_ref(), None)?;
        Ok(match findings.verdict {
            Verdict::Pass => Status::Proved,
            Verdict::Fail => Status::Refuted,
            Verdict::Undecided => Status::Undecided,
        })
    }

    fn verify(&self, arguments: &Verify) -> Result<Status, Failure> {
        let (polynomial, claim) =
            self.inputs(&arguments.answer, |bytes| Claim::from_json(bytes))?;
        let verification = encircle::verify(polynomial, claim, &self.options())?;
        self.print(&verification, None, None)?;
        if verification.outcome != Outcome::Proved {
            self.explain(&verification);
        }
        Ok(match verification.outcome {
            Outcome::Proved => Status::Proved,
            Outcome::False => Status::Refuted,
            Outcome::Undecided => Status::Undecided,
        })
    }

    fn isolate(&self, arguments: &Isolate) -> Result<Status, Failure> {
        let others = arguments.with.iter().map(|text| input::further(text, self.common));
        let mut inputs = [input::polynomial(self.common)]
            .into_iter()
            .chain(others)
            .collect::<Result<Vec<_>, _>>()?;
        if let Some(index) = inputs.iter().position(|input| input.is_quotient) {
            let advice = "give its numerator and its divisor as two polynomials";
            return Err(format!("polynomial {} is a quotient: {advice}", index + 1).into());
        }
        let first = self.accept(inputs.remove(0))?.clone();
        let all: Vec<_> =
            [first].into_iter().chain(inputs.into_iter().map(|input| input.polynomial)).collect();
        let region =
            arguments.interval.as_ref().map_or(Ok(Region::real_line()), |given| given.region())?;
        let width = arguments.width.as_ref().map_or(&f64::INFINITY as &dyn Number, |width| width);
        let table = keep(encircle::isolate(&all, &region, width, &self.options())?);
        self.print(table, table.stop(), None)
    }

    fn polynomial(&self) -> Result<&'static Polynomial, Failure> {
        self.accept(input::polynomial(self.common)?)
    }

    /// The polynomial of INPUT, as the flags change it.
    fn accept(&self, input: encircle::Input) -> Result<&'static Polynomial, Failure> {
        let encircle::Input { mut polynomial, summary, .. } = input;
        self.summary.get_or_init(|| summary);
        if let Some(error) = &self.common.relative_error {
            polynomial = polynomial.with_relative_error(error)?;
        }
        self.watchdog.has_read(polynomial.degree());
        Ok(keep(polynomial))
    }

    /// The polynomial, and what `parse` makes of a second file.
    fn inputs<T>(
        &self,
        path: &Path,
        parse: impl FnOnce(&[u8]) -> encircle::Result<T>,
    ) -> Result<(&'static Polynomial, &'static T), Failure> {
        let first = self.common.input.as_deref();
        if input::is_standard_input(path) && first.is_some_and(input::is_standard_input) {
            return Err("two files are given as -, but there is only one standard input".into());
        }
        Ok((self.polynomial()?, keep(input::read(path, parse)?)))
    }

    fn options(&self) -> Options {
        let bits =
            self.common.max_bits.map_or(u32::MAX, |bits| bits.try_into().unwrap_or(u32::MAX));
        let options = Options::new().threads(self.common.threads.unwrap_or(0)).max_bits(bits);
        self.watchdog.limit(progress::show(options))
    }

    /// Prints an answer, and gives its status unless it refutes a claim.
    fn print(
        &self,
        answer: &impl Answer,
        stop: Option<&Stop>,
        stats: Option<&[StageStats]>,
    ) -> Result<Status, Failure> {
        self.watchdog.begin_printing();
        if let (Some(Some(summary)), Format::Text) = (self.summary.get(), self.common.format) {
            printed(writeln!(io::stdout(), "Polynomial of {summary}\n"))?;
        }
        printed(answer.write(self.common.format, &mut io::stdout().lock()))?;
        if let Some(stop) = stop {
            self.explain(format_args!("incomplete: {stop}"));
        }
        if let Some(stats) = stats {
            report_stats(stats);
        }
        Ok(stop.map_or(Status::Proved, |_| Status::Undecided))
    }

    /// Says why the exit status is not 0, unless a text answer has just said so on the screen.
    fn explain(&self, reason: impl Display) {
        if self.common.format != Format::Text || !io::stdout().is_terminal() {
            report(reason);
        }
    }
}

/// Catches, before a long search, what would spoil the plot after it.
fn check_plot_path(path: &Path) -> Result<(), String> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let fault = if ["png", "jpg", "jpeg", "gif", "pdf", "eps"].iter().any(|e| extension == *e) {
        "plots are SVG, so name the file .svg"
    } else if input::is_standard_input(path) {
        "standard output is for the answer, so name a file"
    } else if folder.is_some_and(|folder| !folder.is_dir()) {
        "its folder does not exist"
    } else {
        return Ok(());
    };
    Err(format!("cannot write the plot to {}: {fault}", path.display()))
}

fn report_stats(stages: &[StageStats]) {
    let width = stages.iter().map(|stats| stats.stage.len()).fold("stage".len(), usize::max);
    report(format_args!(
        "{:width$}  evaluations  estimate (bits)  precision (bits)  restarts",
        "stage"
    ));
    for StageStats { stage, evaluations, estimate, bits, restarts, .. } in stages {
        let estimate = if *estimate == 0 { "-".into() } else { estimate.to_string() };
        report(format_args!(
            "{stage:width$}  {evaluations:11}  {estimate:>15}  {bits:16}  {restarts:8}"
        ));
    }
}
