/**
 * The loops that touch numbers. Their double and single precision forms are generated from the templates in
 * {@code src/main/templates/kernel}.
 */
package dev.separatrix.kernel;
