//! Keeps the shape of a regex with named groups, because the POSIX split depends on it. `hir::of_ast` calls it before
//! `regex-syntax` translates the tree.
//!
//! The translation would merge `(?:…)` into what surrounds it, and move a beginning that all arms of
//! `|` share out of them. It leaves numbered groups alone, so each `(?:…)` is put in one, and each
//! arm begins with an empty one.

use regex_syntax::ast::{self, Ast, GroupKind};

pub fn keep_shape(ast: &mut Ast) {
    if has_names(ast) {
        wrap_in_groups(ast, &mut (1 << 31));
    }
}

// Recursion is safe: the parser has limited the depth.
fn has_names(ast: &mut Ast) -> bool {
    matches!(ast, Ast::Group(group) if matches!(group.kind, GroupKind::CaptureName { .. }))
        || parts(ast).iter_mut().any(has_names)
}

fn wrap_in_groups(ast: &mut Ast, last_number: &mut u32) {
    parts(ast).iter_mut().for_each(|part| wrap_in_groups(part, last_number));
    let span = *ast.span();
    let mut numbered = |ast: Ast| {
        *last_number += 1;
        Ast::group(ast::Group {
            span,
            kind: GroupKind::CaptureIndex(*last_number),
            ast: ast.into(),
        })
    };
    let taken = |ast: &mut Ast| std::mem::replace(ast, Ast::empty(span));
    match ast {
        Ast::Group(group) if !group.is_capturing() => *ast = numbered(taken(ast)),
        Ast::Alternation(alternation) => {
            for arm in &mut alternation.asts {
                let asts = vec![numbered(Ast::empty(span)), taken(arm)];
                *arm = Ast::concat(ast::Concat { span, asts });
            }
        }
        _ => {}
    }
}

pub fn parts(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Repetition(repeat) => std::slice::from_mut(&mut repeat.ast),
        Ast::Concat(concat) => &mut concat.asts,
        Ast::Alternation(alternation) => &mut alternation.asts,
        _ => &mut [],
    }
}
