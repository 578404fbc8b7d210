/** The web server: who may call it, and the routes that take data in and out. */
@NullMarked
package io.spanwatch.app.http;

import org.jspecify.annotations.NullMarked;
