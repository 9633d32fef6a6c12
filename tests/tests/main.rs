//! The tests are one program, so that the generic code that they share is compiled once.

mod budget;
mod cliffs;
mod dialects;
mod docs;
mod formulas;
mod help;
mod install;
mod kinds;
mod mutations;
mod pairs;
mod peers;
mod properties;
mod sequences;
mod slurm;
mod squares;
mod stored;
mod tools;
mod words;
