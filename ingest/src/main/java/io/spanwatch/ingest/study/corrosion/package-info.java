/** Reads studies of corroding multi-girder bridges. */
@NullMarked
package io.spanwatch.ingest.study.corrosion;

import org.jspecify.annotations.NullMarked;
