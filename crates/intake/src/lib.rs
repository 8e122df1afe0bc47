//! Reads requests from lists, messages and OpenDSR documents.
