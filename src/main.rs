//! The `labelconv` program.

/// Reading makes many small values that are freed on another thread, which system allocators are slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    labelconv::command_line()
}
