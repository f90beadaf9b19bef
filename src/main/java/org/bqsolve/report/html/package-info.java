/** A result as one self-contained web page. Internal: may change in any release. */
@NullMarked
package org.bqsolve.report.html;

import org.jspecify.annotations.NullMarked;
