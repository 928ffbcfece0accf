/** Files of Bézier patches. */
package dev.loftsman.io.patches;
