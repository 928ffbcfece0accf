/** Lengths, areas, volumes and bounds of exact shapes. Not exported. */
package dev.loftsman.internal.measure;
