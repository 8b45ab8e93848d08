//! One test program, so that the library is linked once.

mod actions;
mod ahead_of_time;
mod bounds;
mod builds;
mod cfg;
mod classes;
mod closures;
mod faults;
mod format;
mod generics;
mod kinds;
mod language;
mod lexer;
mod linear_cases;
mod linear_search;
mod modes;
mod patterns;
mod random_lexers;
mod random_programs;
mod reported;
mod several_enums;
mod shared_modes;
mod streams;
mod tokenize;
mod while_example;
