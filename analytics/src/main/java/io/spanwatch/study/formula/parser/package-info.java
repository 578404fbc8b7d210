/** Arithmetic typed by a user. A formula can only compute. */
@NullMarked
package io.spanwatch.study.formula.parser;

import org.jspecify.annotations.NullMarked;
