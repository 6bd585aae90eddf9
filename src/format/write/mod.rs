//! Writing answers as text, JSON, CSV and pictures.
