package io.restaple.wiring;

import io.restaple.channel.Channels;
import io.restaple.channel.Uploads;
import io.restaple.job.Jobs;
import io.restaple.job.Retention;
import io.restaple.job.intake.FileReceiver;
import io.restaple.job.review.Reviews;
import io.restaple.job.store.Database;
import io.restaple.job.store.Scratch;
import io.restaple.monitor.Dependencies;
import io.restaple.work.Approvals;
import io.restaple.work.Batches;
import io.restaple.work.Revisions;

/** The beans of the running service that the API works with. */
public record Service(
    Database database,
    Dependencies dependencies,
    Scratch scratch,
    Jobs jobs,
    Reviews reviews,
    Retention retention,
    Channels channels,
    Uploads uploads,
    FileReceiver reception,
    Batches batches,
    Approvals approvals,
    Revisions revisions) {}
