/** Reads, runs and reports a study of any kind, for the command line and the service. */
@NullMarked
package io.spanwatch.app.study;

import org.jspecify.annotations.NullMarked;
