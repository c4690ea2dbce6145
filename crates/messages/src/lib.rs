//! What a kernel says in Jupyter's messages, whether they travel over sockets or inside a browser.

mod outputs;
mod replies;

pub use outputs::{Shown, VENDOR_TYPE, of_data, of_error, of_figure, of_statement};
pub use replies::{
    EXPRESSIONS, NAME, completions, executed, expression, failed, inspection, is_complete,
    kernel_info, language_info,
};
