package dev.loftsman.model;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Shape;
import dev.loftsman.geometry.Surface;
import dev.loftsman.geometry.Volume;
import dev.loftsman.model.internal.Words;

/** A section of the model file that holds shapes. */
enum Category {
  CURVE,
  SURFACE,
  SHELL,
  VOLUME;

  String noun() {
    return Words.of(this);
  }

  String section() {
    return noun() + "s";
  }

  static Category of(Shape shape) {
    return shape instanceof Curve
        ? CURVE
        : shape instanceof Surface ? SURFACE : shape instanceof Volume ? VOLUME : SHELL;
  }
}
