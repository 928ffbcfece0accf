package dev.loftsman.continuity;

import dev.loftsman.geometry.Curve;
import java.util.function.DoubleUnaryOperator;

/** The largest value of a function, and the parameter where it is taken. */
record Peak(double at, double value) {
  private static final double GOLDEN = 0.3819660112501051;
  private static final int STEPS = 16;

  /** The best of some samples, improved by a golden-section search if it is above the noise. */
  static Peak of(double[] at, double[] values, DoubleUnaryOperator function, double noise) {
    int best = 0;
    for (int i = 1; i < at.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    Peak peak = new Peak(at[best], values[best]);
    double low = at[Math.max(0, best - 1)];
    double high = at[Math.min(at.length - 1, best + 1)];
    for (int step = 0; step < STEPS && peak.value > noise; step++) {
      boolean above = high - peak.at > peak.at - low;
      double t = peak.at + GOLDEN * ((above ? high : low) - peak.at);
      double value = function.applyAsDouble(t);
      if (value > peak.value) {
        low = above ? peak.at : low;
        high = above ? high : peak.at;
        peak = new Peak(t, value);
      } else {
        low = above ? low : t;
        high = above ? t : high;
      }
    }
    return peak;
  }

  Peak max(Peak other) {
    return other.value > value ? other : this;
  }

  Worst on(Curve curve) {
    return new Worst(value, curve.point(at));
  }
}
