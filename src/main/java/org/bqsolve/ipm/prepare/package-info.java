/**
 * From the user's model to a scaled standard form, and from its solution back. Internal: may change
 * in any release.
 */
@NullMarked
package org.bqsolve.ipm.prepare;

import org.jspecify.annotations.NullMarked;
