//! Short texts that say how something is set up.

use stores::{Address, parsers, profile::Profile};

pub fn settings(bytes: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(bytes) else { return false };
    let understood = [
        text.parse::<Address>().map(|address| address.to_string()).is_ok(),
        Profile::parse(text).is_ok(),
        parsers::declares_full_text(text),
        text.parse::<law::Calendar>().is_ok(),
        text.parse::<law::Regime>().is_ok(),
        text.parse::<certificate::PublicKey>().is_ok(),
    ];
    understood.contains(&true)
}
