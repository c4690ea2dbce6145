fn main() {
    // Their sources are built into the program.
    for name in [
        "algebra",
        "api",
        "derivation",
        "language",
        "methods",
        "render",
        "rewrite",
        "solver",
        "teaching",
        "wording",
    ] {
        println!("cargo::rerun-if-changed=../{name}");
    }
}
