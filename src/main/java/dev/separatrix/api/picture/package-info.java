/** Draws a separator hierarchy as SVG. */
package dev.separatrix.api.picture;
