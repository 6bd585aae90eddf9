//! The quadtree, black boxes, given discs and the paper's steps, through the public interface.

mod bisection;
mod black_boxes;
mod errata;
mod given;
mod many;
mod planted;
mod programs;
mod quadtree;
