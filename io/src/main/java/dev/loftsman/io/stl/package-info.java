/** Binary STL. */
package dev.loftsman.io.stl;
