//! Eight 32-bit words at a time, for the lanes that `vectorised!` chooses. All arithmetic wraps.

use std::array::from_fn;

#[cfg(target_arch = "x86_64")]
use pulp::cast;

#[cfg(target_arch = "x86_64")]
use super::lanes::Avx2;
use super::lanes::Portable;

/// The number of words in a vector.
pub(crate) const BLOCK: usize = 8;

/// Eight words, or four 64-bit pairs that each have their low word first.
pub(crate) type Block = [u32; BLOCK];

/// Defines each operation twice: by a function of two words or two pairs, and by an instruction.
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident: $each:ident($plain:expr), |$v:ident, $a:ident, $b:ident| $wide:expr;)*) => {
        /// Operations on blocks. The value that they are called on proves that the machine has them.
        pub(crate) trait Words: Copy {
            $($(#[$doc])* fn $name(self, a: Block, b: Block) -> Block;)*
        }

        impl Words for Portable {
            $(#[inline(always)]
            fn $name(self, a: Block, b: Block) -> Block {
                $each(a, b, $plain)
            })*
        }

        #[cfg(target_arch = "x86_64")]
        impl Words for Avx2 {
            $(#[inline(always)]
            fn $name(self, a: Block, b: Block) -> Block {
                let ($v, $a, $b) = (self.instructions().avx2, cast(a), cast(b));
                cast($wide)
            })*
        }
    };
}

operations! {
    sum: words(u32::wrapping_add), |v, a, b| v._mm256_add_epi32(a, b);
    difference: words(u32::wrapping_sub), |v, a, b| v._mm256_sub_epi32(a, b);
    product: words(u32::wrapping_mul), |v, a, b| v._mm256_mullo_epi32(a, b);
    least: words(u32::min), |v, a, b| v._mm256_min_epu32(a, b);
    pair_sum: pairs(u64::wrapping_add), |v, a, b| v._mm256_add_epi64(a, b);
    /// The whole product of the low words of each pair.
    pair_product: pairs(|a, b| (a & LOW) * (b & LOW)), |v, a, b| v._mm256_mul_epu32(a, b);
    /// Each pair of a, plus the high word of that of b.
    plus_high: pairs(|a, b| a.wrapping_add(b >> 32)),
        |v, a, b| v._mm256_add_epi64(a, v._mm256_srli_epi64::<32>(b));
    /// Pairs of the low word of a and that of b.
    low_words: pairs(|a, b| a & LOW | b << 32),
        |v, a, b| v._mm256_blend_epi32::<0b1010_1010>(a, v._mm256_slli_epi64::<32>(b));
    /// Pairs of the high word of a and that of b.
    high_words: pairs(|a, b| a >> 32 | b & !LOW),
        |v, a, b| v._mm256_blend_epi32::<0b1010_1010>(v._mm256_srli_epi64::<32>(a), b);
}

const LOW: u64 = u32::MAX as u64;

#[inline(always)]
fn words(a: Block, b: Block, combine: impl Fn(u32, u32) -> u32) -> Block {
    from_fn(|k| combine(a[k], b[k]))
}

#[inline(always)]
fn pairs(a: Block, b: Block, combine: impl Fn(u64, u64) -> u64) -> Block {
    let pair = |block: Block, k: usize| u64::from(block[2 * k]) | u64::from(block[2 * k + 1]) << 32;
    let results: [u64; BLOCK / 2] = from_fn(|k| combine(pair(a, k), pair(b, k)));
    from_fn(|k| (results[k / 2] >> (32 * (k % 2))) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::lanes::vectorised;

    fn all(w: impl Words, a: Block, b: Block) -> [Block; 9] {
        let operations = [
            Words::sum,
            Words::difference,
            Words::product,
            Words::least,
            Words::pair_sum,
            Words::pair_product,
            Words::plus_high,
            Words::low_words,
            Words::high_words,
        ];
        operations.map(|operation| operation(w, a, b))
    }

    #[test]
    fn every_machine_gives_the_same_words() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let [a, b] = [(); 2].map(|()| from_fn(|_| random.u32(..)));
            assert_eq!(vectorised!(|lanes| all(lanes, a, b)), all(Portable::default(), a, b));
        }
    }
}
