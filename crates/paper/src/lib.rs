//! Sets text and tables on PDF pages.
