package io.restaple.job.task;

/** A task that is due, on its way to its lane's queue. Only the id travels. */
public record Ticket(String id, String lane) {}
