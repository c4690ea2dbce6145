//! `resolvent-bind WASM FOLDER` writes a module with the JavaScript that calls it. wasm-bindgen's own
//! command does the same, but does not install with `--locked`.

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let [_, module, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        bail!("usage: resolvent-bind WASM FOLDER");
    };
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    bindings.input_path(module).web(true)?.typescript(true).omit_default_module_path(true);
    bindings.generate(folder)
}
