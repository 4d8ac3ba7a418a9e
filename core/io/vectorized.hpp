#pragma once

// A function with the mark below must not throw: GCC ends the program if it does.

/// Compiles a function once per instruction set; the loader picks the best that the machine has.
/// The thread sanitizer cannot run that early, and GCC knows these levels from version 12.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12 && \
    !defined(__SANITIZE_THREAD__)
#define CLUSTERCERT_VECTORIZED [[gnu::target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")]]
#else
#define CLUSTERCERT_VECTORIZED
#endif
