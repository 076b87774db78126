package dev.separatrix.job;

import dev.separatrix.job.JobSummary.JobError;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Jobs in the database, in SQL that H2 and PostgreSQL share. Every change of state is one conditional update of the
 * job's row, so of a cancel, a delete and a worker's last write exactly one wins.
 */
@Component
class JobStore {
    private static final String NOT_ENDED = "status IN ('QUEUED', 'PLANNING', 'CONTRACTING')";
    private static final String CLAIMED = "id = :id AND claim = :claim AND status IN ('PLANNING', 'CONTRACTING')";

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    JobStore(JdbcClient jdbc, TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /** Stores the job and runs {@code enqueue} in one transaction. */
    void insert(UUID id, Map<JobPart, Document> parts, Runnable enqueue) {
        transaction.executeWithoutResult(status -> {
            jdbc.sql("INSERT INTO job (id, status, created_at) VALUES (?, 'QUEUED', ?)")
                    .params(id, now())
                    .update();
            parts.forEach((part, document) -> insertPart(id, part, document));
            enqueue.run();
        });
    }

    Optional<JobSummary> find(UUID id) {
        return jdbc.sql("SELECT * FROM job WHERE id = ?")
                .param(id)
                .query((row, number) -> JobRows.summary(row))
                .optional();
    }

    /** Those of the wanted parts that exist. */
    Map<JobPart, Document> parts(UUID id, Collection<JobPart> wanted) {
        var parts = new EnumMap<JobPart, Document>(JobPart.class);
        RowCallbackHandler collect =
                row -> parts.put(JobPart.valueOf(row.getString("name")), new Document(row.getBytes("content")));
        // One lookup by key for each part: a scan over the job's parts would load the large ones too.
        for (JobPart part : wanted) {
            jdbc.sql("SELECT name, content FROM job_part WHERE job_id = ? AND name = ?")
                    .params(id, part.name())
                    .query(collect);
        }
        return parts;
    }

    JobPage page(Collection<JobStatus> statuses, long before, int limit) {
        record Listed(long ordinal, JobSummary job) {}
        List<Listed> rows = jdbc.sql("""
                        SELECT * FROM job WHERE ordinal < :before AND status IN (:statuses)
                        ORDER BY ordinal DESC FETCH FIRST :rows ROWS ONLY""")
                .param("before", before)
                .param("statuses", statuses.stream().map(JobStatus::name).toList())
                .param("rows", limit + 1)
                .query((row, number) -> new Listed(row.getLong("ordinal"), JobRows.summary(row)))
                .list();
        return new JobPage(
                rows.stream().limit(limit).map(Listed::job).toList(),
                rows.size() > limit ? Long.toString(rows.get(limit - 1).ordinal()) : null);
    }

    int count(JobStatus status) {
        return jdbc.sql("SELECT COUNT(*) FROM job WHERE status = ?")
                .param(status.name())
                .query(Integer.class)
                .single();
    }

    /** Starts the job afresh, unless it has ended or is gone. Any earlier claim lapses. */
    Optional<Claim> claim(UUID id) {
        return transaction.execute(status -> {
            int claimed = jdbc.sql("""
                            UPDATE job SET claim = claim + 1,
                                interruptions = interruptions + CASE WHEN status = 'QUEUED' THEN 0 ELSE 1 END,
                                status = 'PLANNING', started_at = ?, planning_seconds = NULL,
                                contraction_seconds = NULL, fraction = 0, remaining_seconds = NULL
                            WHERE id = ? AND\s""" + NOT_ENDED).params(now(), id).update();
            if (claimed == 0) {
                return Optional.empty();
            }
            return jdbc.sql("SELECT claim, interruptions FROM job WHERE id = ?")
                    .param(id)
                    .query((row, number) -> new Claim(id, row.getInt("claim"), row.getInt("interruptions")))
                    .optional();
        });
    }

    /** Writes the state and the parts together; false, and nothing written, if the claim has lapsed. */
    boolean write(Claim claim, RunState state, Map<JobPart, Document> parts) {
        return transaction.execute(status -> {
            if (!update(claim, state)) {
                return false;
            }
            parts.forEach((part, document) -> replacePart(claim.job(), part, document));
            return true;
        });
    }

    /** Returns a running job to the queue, which does not count as an interruption. */
    void handBack(Claim claim) {
        jdbc.sql("UPDATE job SET status = 'QUEUED', started_at = NULL, fraction = 0, remaining_seconds = NULL WHERE "
                        + CLAIMED)
                .param("id", claim.job())
                .param("claim", claim.number())
                .update();
    }

    /** False if the job has ended or is gone. */
    boolean cancel(UUID id) {
        return jdbc.sql("UPDATE job SET status = 'CANCELLED', finished_at = ?, remaining_seconds = NULL"
                                + " WHERE id = ? AND " + NOT_ENDED)
                        .params(now(), id)
                        .update()
                > 0;
    }

    boolean delete(UUID id) {
        return jdbc.sql("DELETE FROM job WHERE id = ?").param(id).update() > 0;
    }

    private boolean update(Claim claim, RunState state) {
        JobError error = state.error();
        return jdbc.sql("""
                                UPDATE job SET status = :status, finished_at = :finished, fraction = :fraction,
                                    remaining_seconds = :remaining, planning_seconds = :planning,
                                    contraction_seconds = :contraction, error_code = :code, error_detail = :detail
                                WHERE\s""" + CLAIMED)
                        .param("status", state.status().name())
                        .param("finished", state.status().ended() ? now() : null)
                        .param("fraction", state.progress().fraction())
                        .param("remaining", state.progress().remainingSeconds())
                        .param("planning", state.planningSeconds())
                        .param("contraction", state.contractionSeconds())
                        .param("code", error == null ? null : error.code())
                        // PostgreSQL's text cannot hold NUL, and a detail may quote the user's labels.
                        .param("detail", error == null ? null : error.detail().replace('\0', ' '))
                        .param("id", claim.job())
                        .param("claim", claim.number())
                        .update()
                > 0;
    }

    private void replacePart(UUID id, JobPart part, Document document) {
        jdbc.sql("DELETE FROM job_part WHERE job_id = ? AND name = ?")
                .params(id, part.name())
                .update();
        insertPart(id, part, document);
    }

    private void insertPart(UUID id, JobPart part, Document document) {
        jdbc.sql("INSERT INTO job_part (job_id, name, content) VALUES (?, ?, ?)")
                .params(id, part.name(), document.gzipped())
                .update();
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
    }
}
