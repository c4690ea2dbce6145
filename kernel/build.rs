fn main() {
    // The notebooks are built into the binary.
    println!("cargo::rerun-if-changed=../notebooks");
}
