/**
 * Presolve, standard form, scaling, the Mehrotra loop and certificates. Internal: may change in any
 * release.
 */
@NullMarked
package org.bqsolve.ipm;

import org.jspecify.annotations.NullMarked;
