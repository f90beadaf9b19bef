/** Fill-reducing ordering and the supernodal LDL' factor. Internal: may change in any release. */
@NullMarked
package org.bqsolve.linalg.sparse;

import org.jspecify.annotations.NullMarked;
