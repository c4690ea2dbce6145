fn main() {
    rust_cells::main();
}
