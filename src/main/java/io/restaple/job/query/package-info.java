/** Read-only lists, searches and statistics over the job store. */
@NullMarked
package io.restaple.job.query;

import org.jspecify.annotations.NullMarked;
