package dev.loftsman.io;

import dev.loftsman.mesh.Mesh;

/** A mesh with the name that it has in a file. */
public record MeshedPart(String name, Mesh mesh) {}
