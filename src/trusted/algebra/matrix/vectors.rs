//! Linear algebra on rows over a prime field, in blocks that fill the processor's vectors.

use crate::trusted::algebra::Field;
use crate::trusted::ball::lanes::vectorised;
use crate::trusted::ball::words::{BLOCK, Block, Words};

const ZERO: Block = [0; BLOCK];

/// Rows with this many words in all are added at a time, but at least so many rows. More would
/// crowd each other out of the cache.
const WORDS_AT_ONCE: usize = 1 << 13;
const FEWEST_ROWS_AT_ONCE: usize = 12;

/// A factor and a padded row. The row may hold any words, and is zero past its end.
pub(super) type Multiple<'a> = (u32, &'a [u32]);

/// Rows are padded with zeros to whole blocks, so that no loop has a remainder.
pub(super) fn padded(length: usize) -> usize {
    length.next_multiple_of(BLOCK)
}

/// target ← target + Σ factor·row.
pub(super) fn add_multiples(field: Field, target: &mut [u32], terms: &[Multiple]) {
    // The product of elements is that of integers over 2³². So these factors give 2⁻³², 1 and 2³².
    let one = field.element(1);
    let weights = [1, one, field.element(one)].map(|weight| field.with_ratio(weight));
    let at_once = (WORDS_AT_ONCE / target.len()).max(FEWEST_ROWS_AT_ONCE);
    vectorised!(|lanes| for terms in terms.chunks(at_once) {
        let blocks = Blocks { lanes, prime: [field.prime; BLOCK] };
        for (index, block) in target.as_chunks_mut().0.iter_mut().enumerate() {
            let digits = blocks.sum_of_products(terms, index);
            for k in 0..digits.len() {
                *block = blocks.reduced(lanes.sum(*block, blocks.times(digits[k], weights[k])));
            }
        }
    });
}

/// For each row of `stride` entries: row ← row − row(pivot)·factors, from the column `start` on.
pub(super) fn eliminate(
    field: Field,
    rows: &mut [u32],
    stride: usize,
    pivot: usize,
    (start, factors): (usize, &[u32]),
) {
    vectorised!(|lanes| for row in rows.chunks_exact_mut(stride) {
        let blocks = Blocks { lanes, prime: [field.prime; BLOCK] };
        if row[pivot] != 0 {
            let factor = field.with_ratio(field.sub(0, row[pivot]));
            let (target, source) = (row[start..].as_chunks_mut().0, factors.as_chunks().0);
            for k in 0..target.len().min(source.len()) {
                target[k] = blocks.reduced(lanes.sum(target[k], blocks.times(source[k], factor)));
            }
        }
    });
}

/// Arithmetic on blocks, modulo a prime that is in each word.
#[derive(Clone, Copy)]
struct Blocks<W> {
    lanes: W,
    prime: Block,
}

impl<W: Words> Blocks<W> {
    /// The residues of words below twice the prime.
    #[inline(always)]
    fn reduced(self, block: Block) -> Block {
        self.lanes.least(block, self.lanes.difference(block, self.prime))
    }

    /// The whole products of a factor with the even words, and with the odd ones.
    #[inline(always)]
    fn products(self, block: Block, factor: u32) -> [Block; 2] {
        let (w, factor) = (self.lanes, [factor; BLOCK]);
        [w.pair_product(block, factor), w.pair_product(w.plus_high(ZERO, block), factor)]
    }

    /// [`Field::mul`] of any words and a factor from [`Field::with_ratio`], by Shoup's method.
    #[inline(always)]
    fn times(self, block: Block, (residue, ratio): (u32, u32)) -> Block {
        let (w, [even, odd]) = (self.lanes, self.products(block, ratio));
        let multiple = w.product(w.high_words(even, odd), self.prime);
        self.reduced(w.difference(w.product(block, [residue; BLOCK]), multiple))
    }

    /// One block of Σ factor·row over the integers, as three digits in base 2³², the lowest first.
    #[inline(always)]
    fn sum_of_products(self, terms: &[Multiple], index: usize) -> [Block; 3] {
        // The sums of the products modulo 2⁶⁴, and the sums of their high words.
        let (w, mut all, mut high) = (self.lanes, [ZERO; 2], [ZERO; 2]);
        for &(factor, row) in terms {
            let Some(&source) = row.as_chunks().0.get(index) else { continue };
            let [even, odd] = self.products(source, factor);
            all = [w.pair_sum(all[0], even), w.pair_sum(all[1], odd)];
            high = [w.plus_high(high[0], even), w.plus_high(high[1], odd)];
        }
        // The two differ in the middle digit by the carries from the lowest.
        let carries = w.difference(w.high_words(all[0], all[1]), w.low_words(high[0], high[1]));
        let even = w.pair_sum(high[0], w.low_words(carries, ZERO));
        let odd = w.plus_high(high[1], carries);
        [w.low_words(all[0], all[1]), w.low_words(even, odd), w.high_words(even, odd)]
    }
}
