//! Pipes, full disks and terminals.

use crate::BINARY;
use std::process::{Command, Stdio};

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for arguments in [&["roots", "x^2 - 2"][..], &["completions", "bash"], &["--help"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run =
            Command::new(BINARY).args(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(run.status.success() && run.stderr.is_empty(), "{run:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_status_1() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Command::new(BINARY).args(["roots", "x"]).stdout(full).output().unwrap();
    assert_eq!(run.status.code(), Some(1));
    assert!(crate::utf8(&run.stderr).contains("cannot write"));
}

/// What a shell command shows on a terminal, which util-linux's `script` provides.
#[cfg(target_os = "linux")]
fn on_a_terminal(line: &str) -> String {
    let mut script = assert_cmd::Command::new("script");
    script.args(["--quiet", "--command", line, "/dev/null"]).env("TERM", "xterm").env("SHELL", "/bin/sh");
    crate::utf8(&script.env("ELIMINANT", BINARY).output().expect("script is installed").stdout)
}

#[cfg(target_os = "linux")]
#[test]
fn only_long_work_on_a_terminal_shows_progress() {
    let long = r#"timeout --foreground 3 "$ELIMINANT" roots 'x^999 - 3x - 1' --digits 20000000 --threads 1"#;
    assert!(on_a_terminal(long).contains("digits ["));
    assert_eq!(on_a_terminal(&format!("{long} 2>&1 | cat")), "");
    // Waiting for input is not work.
    assert_eq!(on_a_terminal(r#"(sleep 1.5; echo 2x) | "$ELIMINANT" factor -"#), "2*x\r\n");
}
