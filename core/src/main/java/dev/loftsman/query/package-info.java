/** Questions about shapes: closest points, plane sections, intersections and rays. */
package dev.loftsman.query;
