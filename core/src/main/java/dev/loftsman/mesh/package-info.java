/** Triangle meshes within a proven distance of the exact shape. */
package dev.loftsman.mesh;
