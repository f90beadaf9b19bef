/** Readers and writers of MPS and SMPS files. Internal: may change in any release. */
@NullMarked
package org.bqsolve.format;

import org.jspecify.annotations.NullMarked;
