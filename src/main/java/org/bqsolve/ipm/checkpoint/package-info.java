/**
 * Stored iterates: their format, their files, and when they are written. Internal: may change in
 * any release.
 */
@NullMarked
package org.bqsolve.ipm.checkpoint;

import org.jspecify.annotations.NullMarked;
