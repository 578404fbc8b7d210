/** Editing the configuration folder through the page. */
@NullMarked
package io.spanwatch.app.setup;

import org.jspecify.annotations.NullMarked;
