/** What all formats share: units, named parts and errors in files. */
package dev.loftsman.io;
