/** Numerical helpers that the kernel shares. Not exported. */
package dev.loftsman.internal;
