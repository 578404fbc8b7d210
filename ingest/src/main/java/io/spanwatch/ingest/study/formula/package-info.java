/** Reads studies whose limit states are formulas. */
@NullMarked
package io.spanwatch.ingest.study.formula;

import org.jspecify.annotations.NullMarked;
