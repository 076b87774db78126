package dev.separatrix.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.separatrix.bounds.Bounds;
import dev.separatrix.job.Document;
import dev.separatrix.job.JobPart;
import dev.separatrix.job.JobStatus;
import dev.separatrix.job.JobSummary;
import dev.separatrix.job.Jobs;
import dev.separatrix.simulation.report.PlanSummary;
import dev.separatrix.simulation.report.Result;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The stored parts are copied in as JSON text, without being parsed. */
@Schema(name = "Job", description = "A job. Its plan, bounds and result appear as soon as they exist.")
record JobView(
        @JsonUnwrapped JobSummary summary,

        @Schema(description = "What was assumed or ignored.")
        List<String> warnings,

        @Schema(implementation = PlanSummary.class) @JsonRawValue @Nullable
        String plan,

        @Schema(implementation = Bounds.class) @JsonRawValue @Nullable
        String bounds,

        @Schema(implementation = Result.class) @JsonRawValue @Nullable
        String result) {

    static JobView read(Jobs jobs, UUID id) {
        JobSummary summary = jobs.find(id);
        var wanted = EnumSet.of(JobPart.WARNINGS, JobPart.PLAN_SUMMARY, JobPart.BOUNDS);
        if (summary.status() == JobStatus.SUCCEEDED) {
            wanted.add(JobPart.RESULT);
        }
        Map<JobPart, Document> parts = jobs.parts(id, wanted);
        if (summary.status() == JobStatus.SUCCEEDED && !parts.containsKey(JobPart.RESULT)) {
            // Either it only planned, or it has just been deleted, which this reports.
            jobs.find(id);
        }
        Document warnings = parts.get(JobPart.WARNINGS);
        return new JobView(
                summary,
                warnings == null ? List.of() : List.of(warnings.as(String[].class)),
                json(parts.get(JobPart.PLAN_SUMMARY)),
                json(parts.get(JobPart.BOUNDS)),
                json(parts.get(JobPart.RESULT)));
    }

    private static @Nullable String json(@Nullable Document document) {
        return document == null ? null : document.json();
    }
}
