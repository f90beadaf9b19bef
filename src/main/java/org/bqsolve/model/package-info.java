/** Stages, random data, the scenario tree and solutions. Internal: may change in any release. */
@NullMarked
package org.bqsolve.model;

import org.jspecify.annotations.NullMarked;
