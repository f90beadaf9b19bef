/**
 * The Birge-Qi method as printed in Pflug and Halada, "Birge and Qi Method for Three-Stage
 * Stochastic Programs Using IPM", whose equation numbers the comments use. Internal: may change in
 * any release.
 */
@NullMarked
package org.bqsolve.newton.textbook;

import org.jspecify.annotations.NullMarked;
