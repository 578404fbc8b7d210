/** Counts and damage kept by the hour, in a form that adds up in any order. */
@NullMarked
package io.spanwatch.ledger;

import org.jspecify.annotations.NullMarked;
