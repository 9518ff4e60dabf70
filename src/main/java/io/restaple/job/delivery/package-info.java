/** What jobs have delivered, and under which names. */
@NullMarked
package io.restaple.job.delivery;

import org.jspecify.annotations.NullMarked;
