/** What people are asked, and what they decided. */
@NullMarked
package io.restaple.job.review;

import org.jspecify.annotations.NullMarked;
