/** STEP (ISO 10303), application protocol 214. */
package dev.loftsman.io.step;
