/** The papers' studies. Nothing on the live path uses them. */
@NullMarked
package io.spanwatch.study;

import org.jspecify.annotations.NullMarked;
