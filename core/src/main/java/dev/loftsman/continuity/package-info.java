/** Joins surfaces smoothly, and measures how smoothly a model's faces meet. */
package dev.loftsman.continuity;
