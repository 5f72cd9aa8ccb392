//! The `labelconv` program.

fn main() -> std::process::ExitCode {
    labelconv::command_line()
}
