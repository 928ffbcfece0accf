/** Trimmed faces, and shells of faces that share edges. */
package dev.loftsman.topology;
