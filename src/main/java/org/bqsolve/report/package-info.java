/** Results as text, JSON, CSV and HTML. Internal: may change in any release. */
@NullMarked
package org.bqsolve.report;

import org.jspecify.annotations.NullMarked;
