/** Reads model files, and any other file that holds shapes, into named shapes. */
package dev.loftsman.model;
