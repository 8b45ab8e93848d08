//! The memory of `tokenize_parallel`, shown by counting what all threads allocate.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

lexgen::lexer! { enum Token { skip "/*" until("*/"), Comma = ',', Name = re("[a-z]+") } }

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(LIVE.fetch_add(layout.size(), SeqCst) + layout.size(), SeqCst);
        // SAFETY: the caller's duties are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), SeqCst);
        // SAFETY: the caller's duties are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A thread that starts inside a comment takes each of its bytes for an item, of ten bytes.
#[test]
fn wrong_guesses_do_not_pile_up() {
    let comment = |bytes: usize| format!("/*{}*/", "a,".repeat(bytes / 2));
    let one = comment(12 << 20);
    let many = (comment(250_000) + "a,b").repeat(50);
    for (input, items) in [(one, 0), (many, 150)] {
        let before = LIVE.load(SeqCst);
        PEAK.store(before, SeqCst);
        let tokens = Token::tokenize_parallel(&input, 2);
        let (peak, kept) = (PEAK.load(SeqCst) - before, LIVE.load(SeqCst) - before);
        assert_eq!(tokens.len(), items);
        assert!(peak < 2 * input.len() && kept < 100_000, "peak {peak}, kept {kept}");
    }
}
