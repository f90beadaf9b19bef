/**
 * Checks against the original model, and the auxiliary models that yield certificates. Internal:
 * may change in any release.
 */
@NullMarked
package org.bqsolve.ipm.proof;

import org.jspecify.annotations.NullMarked;
