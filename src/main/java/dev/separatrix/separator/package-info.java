/** Sphere separators (Algorithm 1 of Wahl and Strelchuk) and the hierarchy of cuts that they give a network. */
package dev.separatrix.separator;
