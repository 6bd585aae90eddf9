//! Aligned columns of text.

use std::io;

use super::sink::Sink;
use crate::trusted::answer::Disc;
use crate::trusted::number::Decimal;

/// A cell longer than this wraps on any screen, so its table is not aligned.
const WIDEST: usize = 160;

/// How the cells of a column line up.
#[derive(Clone, Copy)]
pub(super) enum Column {
    /// On their left edge.
    Words,
    /// On their decimal point.
    Number,
    /// On their decimal point, one space from the column before.
    Joined,
}

impl Column {
    /// How many bytes of `cell` stand left of the line.
    fn lead(self, cell: &[u8]) -> usize {
        let number = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
        match self {
            Self::Words => 0,
            _ if cell == b"-" => 0,
            _ => cell.iter().position(|byte| !number(byte)).unwrap_or(cell.len()),
        }
    }

    fn gap(self) -> usize {
        if matches!(self, Self::Joined) { 1 } else { 2 }
    }
}

/// The columns that [`Sink::complex_cells`] fills.
pub(super) const COMPLEX: [Column; 3] = [Column::Number, Column::Joined, Column::Joined];

/// The columns that [`Sink::disc_cells`] fills.
pub(super) const DISC: [Column; 4] = [COMPLEX[0], COMPLEX[1], COMPLEX[2], Column::Words];

impl Sink<'_> {
    /// Writes a line for each row. `cells` writes its ASCII cells with a tab after each but the
    /// last. Columns that are empty throughout take no room.
    pub(super) fn table<T>(
        &mut self,
        columns: &[Column],
        rows: impl Iterator<Item = T> + Clone,
        cells: impl Fn(&mut Self, T),
    ) -> io::Result<()> {
        let mut line = Vec::new();
        let draft = |sink: &mut Self, row: T, line: &mut Vec<u8>| {
            line.clear();
            std::mem::swap(&mut sink.buffer, line);
            cells(sink, row);
            std::mem::swap(&mut sink.buffer, line);
        };
        let is_tab = |byte: &u8| *byte == b'\t';

        let mut widths = vec![(0, 0); columns.len()];
        for row in rows.clone() {
            draft(self, row, &mut line);
            for ((cell, column), width) in line.split(is_tab).zip(columns).zip(&mut widths) {
                let lead = column.lead(cell);
                *width = (width.0.max(lead), width.1.max(cell.len() - lead));
            }
            if line.len() > WIDEST && widths.iter().any(|width| width.1 > WIDEST) {
                widths.fill((0, 0));
                break;
            }
        }

        for row in rows {
            draft(self, row, &mut line);
            let mut owed = 0;
            for (index, (cell, column)) in line.split(is_tab).zip(columns).enumerate() {
                let ((left, right), lead) = (widths[index], column.lead(cell));
                if index > 0 && left + right + cell.len() > 0 {
                    owed += column.gap();
                }
                owed += left.saturating_sub(lead);
                if !cell.is_empty() {
                    self.buffer.resize(self.buffer.len() + std::mem::take(&mut owed), b' ');
                    self.buffer.extend_from_slice(cell);
                }
                owed += right.saturating_sub(cell.len() - lead);
            }
            self.put("\n").spill()?;
        }
        Ok(())
    }

    /// `re + im i`, or only `re` for a real number.
    pub(super) fn complex_cells(&mut self, re: &Decimal, im: &Decimal) -> &mut Self {
        self.decimal(re);
        if im.is_zero() {
            return self.put("\t\t\t");
        }
        self.put(if im.sign().is_lt() { "\t-\t" } else { "\t+\t" }).magnitude(im).put("i\t")
    }

    /// `re + im i  +/- radius`.
    pub(super) fn disc_cells(&mut self, disc: &Disc) -> &mut Self {
        self.complex_cells(&disc.re, &disc.im);
        if disc.radius.is_zero() {
            self.put("exact\t")
        } else {
            self.put("+/- ").decimal(&disc.radius).put("\t")
        }
    }
}
