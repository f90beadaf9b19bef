/** The Birge-Qi factorization along the scenario tree. Internal: may change in any release. */
@NullMarked
package org.bqsolve.newton.bq;

import org.jspecify.annotations.NullMarked;
