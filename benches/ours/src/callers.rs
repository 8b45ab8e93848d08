//! The callers that only lexgen has. They are macros for the reason that `uses` gives.

/// What one read from a socket might bring.
pub const CHUNK: usize = 16 << 10;

macro_rules! tokenizing_caller {
    ($($state:expr)?) => {
        #[inline(never)]
        pub fn tokenize(source: &str) -> uses::Digest {
            let (tokens, mut digest) = (Token::tokenize(source $(, $state)?), uses::Digest::default());
            for (item, span) in std::hint::black_box(&tokens) {
                uses::consume!(digest, item, span);
            }
            digest
        }
    };
}

macro_rules! cursor_caller {
    ($($state:expr)?) => {
        #[inline(never)]
        pub fn on_cursor(source: &str) -> uses::Digest {
            let mut digest = uses::Digest::default();
            for (item, span) in Token::lexer(source $(, $state)?).cursor() {
                uses::consume!(digest, item, span);
            }
            digest
        }
    };
}

macro_rules! peeking_caller {
    () => {
        #[inline(never)]
        pub fn peek(source: &str) -> uses::Digest {
            let (mut lexer, mut digest) = (Token::lexer(source), uses::Digest::default());
            while std::hint::black_box(lexer.peek().is_some()) {
                let Some(item) = lexer.next() else { break };
                uses::consume!(digest, item, lexer.span());
            }
            digest
        }
    };
}

macro_rules! streaming_callers {
    () => {
        #[inline(never)]
        pub fn reader(source: &str) -> uses::Digest {
            let (mut reader, mut digest) =
                (Token::reader(source.as_bytes()), uses::Digest::default());
            while reader.next_with(|item, span| uses::consume!(digest, item, span)).is_some() {}
            digest
        }

        #[inline(never)]
        pub fn stream(source: &str) -> uses::Digest {
            let (mut stream, mut digest) = (Token::stream(), uses::Digest::default());
            let mut chunks = source.as_bytes().chunks(crate::callers::CHUNK);
            loop {
                match stream.next() {
                    lexgen::Next::Item(item, span) => uses::consume!(digest, item, span),
                    lexgen::Next::Finished => return digest,
                    lexgen::Next::NeedInput => match chunks.next() {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    },
                }
            }
        }
    };
}

/// The `fill` ways leave out reading the items, which one thread would have to do.
macro_rules! threaded_callers {
    () => {
        #[inline(never)]
        fn on_threads(source: &str, threads: usize, reads: bool) -> uses::Digest {
            let (tokens, mut digest) =
                (Token::tokenize_parallel(source, threads), uses::Digest::default());
            if !reads {
                return uses::Digest { items: std::hint::black_box(&tokens).len(), ..digest };
            }
            for (item, span) in std::hint::black_box(&tokens) {
                uses::consume!(digest, item, span);
            }
            digest
        }

        pub fn fill_on_one(source: &str) -> uses::Digest {
            on_threads(source, 1, false)
        }

        pub fn fill_on_two(source: &str) -> uses::Digest {
            on_threads(source, 2, false)
        }

        pub fn read_on_one(source: &str) -> uses::Digest {
            on_threads(source, 1, true)
        }

        pub fn read_on_two(source: &str) -> uses::Digest {
            on_threads(source, 2, true)
        }
    };
}
