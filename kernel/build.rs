fn main() {
    // These are built into the binary.
    println!("cargo::rerun-if-changed=../notebooks");
    println!("cargo::rerun-if-changed=wheel");
    if reads_packed_relocations() {
        // Unpacked, Typst's relocations put 4 MB into every kernel.
        println!("cargo::rustc-link-arg-bins=-Wl,-z,pack-relative-relocs");
    }
}

/// Whether the build is for this machine, and that has glibc 2.36 or later.
fn reads_packed_relocations() -> bool {
    let target = std::env::var("TARGET").unwrap_or_default();
    let minor_version = || {
        let answer = std::process::Command::new("getconf").arg("GNU_LIBC_VERSION").output().ok()?;
        String::from_utf8(answer.stdout).ok()?.trim().strip_prefix("glibc 2.")?.parse::<u32>().ok()
    };
    target.ends_with("linux-gnu")
        && std::env::var("HOST") == Ok(target)
        && minor_version() >= Some(36)
}
