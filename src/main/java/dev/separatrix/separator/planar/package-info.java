/** Planarity of a network, and its hierarchy of Lipton and Tarjan's planar separators. */
package dev.separatrix.separator.planar;
