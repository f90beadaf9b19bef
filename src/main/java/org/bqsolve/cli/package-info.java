/**
 * The command line: the only package that prints, logs or exits. Internal: may change in any
 * release.
 */
@NullMarked
package org.bqsolve.cli;

import org.jspecify.annotations.NullMarked;
