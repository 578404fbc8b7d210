/** Traffic on a road network, and what closing a bridge costs its users. */
@NullMarked
package io.spanwatch.study.network;

import org.jspecify.annotations.NullMarked;
