/**
 * Patterns, orderings, factors and kernels. Knows nothing of linear programs. Internal: may change
 * in any release.
 */
@NullMarked
package org.bqsolve.linalg;

import org.jspecify.annotations.NullMarked;
