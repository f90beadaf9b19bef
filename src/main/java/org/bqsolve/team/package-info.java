/**
 * Sums, maxima and streams among the processes that share one solve, over any transport. Internal:
 * may change in any release.
 */
@NullMarked
package org.bqsolve.team;

import org.jspecify.annotations.NullMarked;
