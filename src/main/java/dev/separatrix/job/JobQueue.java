package dev.separatrix.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.sql.DatabaseMetaData;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.jdbc.support.MetaDataAccessException;
import org.springframework.stereotype.Component;

/** Hands stored jobs to a bounded number of slots through db-scheduler, which also revives those of a dead worker. */
@Component
class JobQueue implements SmartLifecycle {
    /** Stored with every queued job. */
    private static final String TASK_NAME = "job";

    private static final Duration POLLING = Duration.ofSeconds(1);
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofSeconds(5);
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(10);

    private final DataSource dataSource;
    private final JobRunner runner;
    private final Task<Void> task;
    private final SchedulerClient inTransaction;
    private final Scheduler scheduler;
    private volatile boolean running;

    JobQueue(DataSource dataSource, JobRunner runner, Settings settings) {
        this.dataSource = dataSource;
        this.runner = runner;
        task = Tasks.custom(TASK_NAME, Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                .execute((instance, context) -> completion(runner.run(UUID.fromString(instance.getId()))));
        inTransaction = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource), task)
                .build();
        scheduler = Scheduler.create(dataSource, task)
                .schedulerName(new SchedulerName.Fixed(UUID.randomUUID().toString()))
                .threads(settings.jobSlots())
                .pollingInterval(POLLING)
                .heartbeatInterval(HEARTBEAT)
                .shutdownMaxWait(SHUTDOWN_WAIT)
                .build();
    }

    private static CompletionHandler<Void> completion(boolean ended) {
        return ended
                ? new CompletionHandler.OnCompleteRemove<>()
                : (complete, operations) -> operations.reschedule(complete, complete.getExecution().executionTime);
    }

    /** Joins the caller's transaction. */
    void add(UUID id) {
        inTransaction.scheduleIfNotExists(
                task.instance(id.toString()), Instant.now().minusMillis(1));
    }

    /** Looks for work at once. The scheduler's own immediate execution would look before the commit. */
    void wake() {
        scheduler.triggerCheckForDueExecutions();
    }

    @Override
    public void start() {
        if (databaseIsOursAlone()) {
            // Whoever held these jobs is dead, so there is no need to wait for missed heartbeats.
            JdbcClient.create(dataSource)
                    .sql(
                            "UPDATE scheduled_tasks SET picked = FALSE, picked_by = NULL, version = version + 1 WHERE picked")
                    .update();
        }
        scheduler.start();
        running = true;
    }

    @Override
    public void stop() {
        scheduler.pause();
        runner.handBackAll();
        scheduler.stop();
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private boolean databaseIsOursAlone() {
        try {
            String url = JdbcUtils.extractDatabaseMetaData(dataSource, DatabaseMetaData::getURL);
            return url.startsWith("jdbc:h2:file:");
        } catch (MetaDataAccessException fault) {
            throw new IllegalStateException("The database does not answer", fault);
        }
    }
}
