/**
 * Sparse programs that run on many matrices of one pattern at once, one in each SIMD lane.
 * Internal: may change in any release.
 */
@NullMarked
package org.bqsolve.linalg.lanes;

import org.jspecify.annotations.NullMarked;
