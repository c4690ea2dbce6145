fn main() {
    // Their sources are built into the program.
    for name in ["algebra", "api", "derivation", "language", "render", "solver"] {
        println!("cargo::rerun-if-changed=../{name}");
    }
}
