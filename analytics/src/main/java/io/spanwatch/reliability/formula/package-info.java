/** Arithmetic typed by a user. A formula can only compute. */
@NullMarked
package io.spanwatch.reliability.formula;

import org.jspecify.annotations.NullMarked;
