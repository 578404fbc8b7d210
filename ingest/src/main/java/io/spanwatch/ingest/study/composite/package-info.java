/** Reads studies of steel-concrete girder bridges. */
@NullMarked
package io.spanwatch.ingest.study.composite;

import org.jspecify.annotations.NullMarked;
