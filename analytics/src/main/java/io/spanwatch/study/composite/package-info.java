/** Steel-concrete girder bridges over their life, after Venanzi et al. (2019). */
@NullMarked
package io.spanwatch.study.composite;

import org.jspecify.annotations.NullMarked;
