-- One text for H2 and PostgreSQL. H2 commits each statement on its own, so each can be repeated after a kill.

-- The name of the API key that submitted the job; empty without keys.
ALTER TABLE job ADD COLUMN IF NOT EXISTS owner VARCHAR DEFAULT '' NOT NULL;

CREATE INDEX IF NOT EXISTS job_by_owner ON job (owner, ordinal);
CREATE INDEX IF NOT EXISTS job_by_end ON job (finished_at);

-- Idempotency keys. Of two submissions that race with one key, the primary key lets one through.
CREATE TABLE IF NOT EXISTS job_key (
    owner        VARCHAR     NOT NULL,
    key_hash     VARCHAR(64) NOT NULL,
    request_hash VARCHAR(64) NOT NULL,
    job_id       UUID        NOT NULL,
    PRIMARY KEY (owner, key_hash),
    UNIQUE (job_id),
    FOREIGN KEY (job_id) REFERENCES job (id) ON DELETE CASCADE
);

-- What an unfinished job resumes from, cut into pieces so that no row is large.
CREATE TABLE IF NOT EXISTS job_checkpoint (
    job_id              UUID             NOT NULL REFERENCES job (id) ON DELETE CASCADE,
    kind                VARCHAR(32)      NOT NULL,
    piece               INTEGER          NOT NULL,
    content             BYTEA            NOT NULL,
    -- How far the job was when it saved this, and how long it had taken.
    fraction            DOUBLE PRECISION NOT NULL,
    planning_seconds    DOUBLE PRECISION NOT NULL,
    contraction_seconds DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (job_id, kind, piece)
);
