/** Where things are kept: the database and its formats, stored files, and temporary ones. */
@NullMarked
package io.restaple.job.store;

import org.jspecify.annotations.NullMarked;
