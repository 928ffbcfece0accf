package dev.loftsman.math;

/** The input is valid, but the tolerance that was asked for cannot be held. */
public final class ToleranceException extends GeometryException {
  /** Makes an exception with a message for the user. */
  public ToleranceException(String message) {
    super(message);
  }
}
