//! Code that would make an answer false, and that the compiler must refuse.
//!
//! `seal.py` compiles each module here into a copy of the crate, outside `trusted/`. It fails unless
//! every line that ends in `//~ CODE` gets that error, and no other line gets one.

mod answers {
    use crate::trusted::answer::{Disc, Listing, Root, Roots, Tally, factors::Factor};

    fn move_a_root(root: &mut Root, disc: Disc) {
        root.disc = disc; //~ E0616
    }

    fn call_it_complete(roots: &mut Roots, listing: &mut Listing) {
        roots.stop = None; //~ E0616
        listing.covers = true; //~ E0616
    }

    fn raise_a_count(tally: &mut Tally) {
        tally.inside += 1; //~ E0616
    }

    fn change_a_factor(factor: &mut Factor) {
        factor.coefficients.pop(); //~ E0616
    }
}

mod batches {
    use crate::trusted::answer::arrays::RootArray;
    use crate::trusted::certify::lane_cover::LaneRoot;
    use crate::trusted::source::block::Block;

    fn call_a_row_complete(roots: &mut RootArray) {
        roots.complete[0] = true; //~ E0616
    }

    fn shrink_in_a_lane(root: &mut LaneRoot) {
        root.ball.rad = 0.0; //~ E0616
    }

    fn change_a_row(block: &mut Block) {
        block.set(0, |_| 1.0.into()); //~ E0624
    }
}

mod certificates {
    use crate::trusted::ball::AnyBall;
    use crate::trusted::certify::{GroupMut, Isolated, RootSet};
    use crate::trusted::source::Polynomial;

    fn state_a_root(p: &Polynomial, ball: AnyBall) -> Isolated {
        Isolated::new(p, ball, 1) //~ E0624
    }

    fn shrink_without_proof(root: &mut Isolated, ball: AnyBall) {
        root.shrink_to(ball); //~ E0624
    }

    fn count_a_root_twice(root: Isolated) -> [Isolated; 2] {
        [root.clone(), root] //~ E0599
    }

    fn drop_a_root(set: &mut RootSet) {
        set.members.pop(); //~ E0616
    }

    fn replace_a_root(mut group: GroupMut, other: Isolated) {
        *group = other; //~ E0594
    }
}

mod rounding {
    use crate::trusted::ball::{Ball, Lower, MpBall, Upper};

    fn divide_by_an_upper_bound(a: Upper, b: Upper) {
        let _ = a / b; //~ E0277
    }

    fn subtract_from_an_upper_bound(a: Upper, b: Upper) {
        let _ = a - b; //~ E0369
    }

    fn compare_two_upper_bounds(a: Upper, b: Upper) -> bool {
        a < b //~ E0277
    }

    fn widen_by_a_lower_bound(ball: &MpBall, radius: Lower) -> MpBall {
        ball.widen(radius) //~ E0277
    }

    fn take_the_wrong_side(ball: &MpBall) -> Upper {
        ball.lower() //~ E0308
    }
}

mod literals {
    use crate::trusted::answer::{Count, Root};
    use crate::trusted::certify::contour::Annulus;
    use crate::trusted::certify::newton::Correction;

    fn forge_a_root(root: Root) -> Root {
        Root { count: 2, ..root } //~ E0451
    }

    fn forge_a_count(count: Count) -> Count {
        Count { inside: 0, ..count } //~ E0451
    }

    fn forge_a_correction(a: Correction, b: &Correction) -> Correction {
        Correction { step: b.step().clone(), ..a } //~ E0451
    }

    fn forge_an_annulus(annulus: Annulus) -> Annulus {
        Annulus { count: 0, ..annulus } //~ E0451
    }
}
