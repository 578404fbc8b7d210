/** Reads studies of reinforced-concrete girders. */
@NullMarked
package io.spanwatch.ingest.study.concrete;

import org.jspecify.annotations.NullMarked;
