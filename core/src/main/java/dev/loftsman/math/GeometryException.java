package dev.loftsman.math;

/** Input that describes no valid shape. The message gives the rule and the value that breaks it. */
public class GeometryException extends IllegalArgumentException {
  /** Makes an exception with a message for the user. */
  public GeometryException(String message) {
    super(message);
  }
}
