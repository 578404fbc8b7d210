/** The command line. */
@NullMarked
package io.spanwatch.app.cli;

import org.jspecify.annotations.NullMarked;
