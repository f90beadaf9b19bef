/**
 * The contract between the interior-point loop and the backends that solve its Newton systems.
 * Internal: may change in any release.
 */
@NullMarked
package org.bqsolve.newton;

import org.jspecify.annotations.NullMarked;
