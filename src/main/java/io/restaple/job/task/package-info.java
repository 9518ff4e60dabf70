/** The steps still to do, and what each stores when it ends. */
@NullMarked
package io.restaple.job.task;

import org.jspecify.annotations.NullMarked;
