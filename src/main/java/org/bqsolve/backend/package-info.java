/**
 * Lets another jar supply the linear algebra of the interior-point method: see {@link
 * org.bqsolve.backend.Backend}. Public API: it stays compatible, and its interfaces gain only
 * methods that have a default.
 */
@NullMarked
package org.bqsolve.backend;

import org.jspecify.annotations.NullMarked;
