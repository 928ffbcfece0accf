/** Airfoil coordinate files. */
package dev.loftsman.io.airfoil;
