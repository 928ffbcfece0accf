package dev.loftsman.io.picture;

import dev.loftsman.math.Interval;

/** Colours from blue through white to red, for the values between -limit and limit. */
record ColorScale(double limit) {
  private static final int[] STOPS = {0x2146A8, 0x6FB1DE, 0xF4F4EE, 0xF2A35E, 0xB81E24};

  int color(double value) {
    double place = (STOPS.length - 1) * Interval.UNIT.clamp((value / limit + 1) / 2);
    int stop = Math.min(STOPS.length - 2, (int) place);
    int color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = STOPS[stop] >> shift & 255;
      int to = STOPS[stop + 1] >> shift & 255;
      color |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
    }
    return color;
  }
}
