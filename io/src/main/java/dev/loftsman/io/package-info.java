/**
 * What all formats share. Each format has a package, and in it a class of static methods.
 *
 * <p>A reader is {@code read(file)} or {@code read(file, limits)}. It returns {@link
 * dev.loftsman.io.Contents}, or points for clouds and airfoils, and raises {@link
 * dev.loftsman.io.InputException} for whatever is wrong with the file, a missing one included.
 *
 * <p>A writer is {@code write(shapes, units, options, out)}, less what its format has no use for.
 * The units say what the coordinates mean. The stream is flushed and stays open; after an error it
 * may hold part of a file. CAD and mesh formats also have {@code write(shape, units, file)} for one
 * shape, which replaces the file only once the new one is complete.
 */
package dev.loftsman.io;
