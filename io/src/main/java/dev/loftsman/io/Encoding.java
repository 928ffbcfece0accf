package dev.loftsman.io;

/** The form in which a format that has two is written. Both hold the same numbers. */
public enum Encoding {
  /** The smaller and faster one. */
  BINARY,
  /** Text. */
  ASCII
}
