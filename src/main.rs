//! The `penney` program.

fn main() -> std::process::ExitCode {
    penney::__main()
}
