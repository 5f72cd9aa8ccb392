//! Converts print jobs between label printer languages.
