/** The backends that see one flat matrix and no tree. Internal: may change in any release. */
@NullMarked
package org.bqsolve.newton.generic;

import org.jspecify.annotations.NullMarked;
