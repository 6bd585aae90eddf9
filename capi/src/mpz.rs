//! Copying an integer of the caller's GMP, which ours must never free, resize or keep.

use std::ffi::c_int;

use encircle::rug::Integer;
use encircle::rug::integer::Order;

use crate::input::array;
use crate::status::{Report, Result, Status};

/// rug counts the bits of an integer in a `u32`.
const MAX_LIMBS: u32 = u32::MAX / usize::BITS;

/// The layout in "Integer Internals" of GMP's manual. The header checks the width of a limb.
#[repr(C)]
pub struct Mpz {
    _allocated: c_int,
    /// The number of limbs, with the sign of the integer.
    size: c_int,
    /// The least significant comes first.
    limbs: *const usize,
}

impl Mpz {
    pub fn to_integer(&self) -> Result<Integer> {
        let length = self.size.unsigned_abs();
        if length == 0 {
            return Ok(Integer::new());
        } else if length > MAX_LIMBS {
            let cause = format!("an integer is past the limit of {MAX_LIMBS} limbs");
            return Err(Report::new(Status::Limit, cause));
        }
        // SAFETY: only C makes an `Mpz`, and GMP keeps |size| limbs there.
        let limbs = unsafe { array(self.limbs, length as usize, "an integer's array of limbs") }?;
        let modulus = Integer::from_digits(limbs, Order::Lsf);
        Ok(if self.size < 0 { -modulus } else { modulus })
    }
}
