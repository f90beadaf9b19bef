/** A model before its tree is expanded or sampled. Internal: may change in any release. */
@NullMarked
package org.bqsolve.model.random;

import org.jspecify.annotations.NullMarked;
