package dev.loftsman.math;

/**
 * A result with a bound on its distance from the exact one.
 *
 * @param value the result
 * @param error the bound, which is 0 where the result is exact to rounding
 */
public record Approximation<T>(T value, double error) {}
