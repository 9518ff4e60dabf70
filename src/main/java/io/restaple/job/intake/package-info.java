/** From a file that arrives to its jobs, each made once. */
@NullMarked
package io.restaple.job.intake;

import org.jspecify.annotations.NullMarked;
