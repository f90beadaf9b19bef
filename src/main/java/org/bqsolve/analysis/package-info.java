/**
 * The value of information, risk and sampling: each builds new trees and solves them. Internal: may
 * change in any release.
 */
@NullMarked
package org.bqsolve.analysis;

import org.jspecify.annotations.NullMarked;
