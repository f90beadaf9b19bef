/** The steps of the Mehrotra predictor-corrector method. Internal: may change in any release. */
@NullMarked
package org.bqsolve.ipm.loop;

import org.jspecify.annotations.NullMarked;
