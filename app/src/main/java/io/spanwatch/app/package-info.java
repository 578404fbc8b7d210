/** The command line and the wiring of the service. */
@NullMarked
package io.spanwatch.app;

import org.jspecify.annotations.NullMarked;
