/** The service on simulated traffic. */
@NullMarked
package io.spanwatch.app.demo;

import org.jspecify.annotations.NullMarked;
