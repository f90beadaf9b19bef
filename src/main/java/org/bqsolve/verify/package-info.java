/**
 * Judges a JSON report from the model alone, sharing no code with the solver. Internal: may change
 * in any release.
 */
@NullMarked
package org.bqsolve.verify;

import org.jspecify.annotations.NullMarked;
