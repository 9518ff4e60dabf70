/**
 * What must survive a crash: stored files, jobs, reviews and the work still to do. The same SQL
 * runs on SQLite and PostgreSQL, and every change of state is one transaction.
 */
@NullMarked
package io.restaple.job;

import org.jspecify.annotations.NullMarked;
