/** Puts the service together: its folder, its broker and its parts. */
@NullMarked
package io.spanwatch.app.service;

import org.jspecify.annotations.NullMarked;
