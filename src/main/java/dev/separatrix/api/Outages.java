package dev.separatrix.api;

import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.RecoverableDataAccessException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;

/** Tells a database that is away from a fault of ours, however the libraries in between have wrapped it. */
final class Outages {
    private static final int MOST_CAUSES = 20;
    private static final List<Class<? extends Exception>> TYPES = List.of(
            DataAccessResourceFailureException.class,
            TransientDataAccessException.class,
            RecoverableDataAccessException.class,
            CannotCreateTransactionException.class,
            TransactionSystemException.class,
            SQLTransientException.class,
            SQLRecoverableException.class,
            SQLNonTransientConnectionException.class);

    /** No connection; no disk or memory; shutting down; a standby that only reads; H2's two ways of being closed. */
    private static final List<String> STATES = List.of("08", "53", "57", "25006", "90098", "90121");

    private Outages() {}

    static boolean explain(Throwable fault) {
        return Stream.iterate(fault, cause -> cause != null, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(cause -> TYPES.stream().anyMatch(type -> type.isInstance(cause)) || hasOutageState(cause));
    }

    private static boolean hasOutageState(Throwable fault) {
        return fault instanceof SQLException sql
                && sql.getSQLState() != null
                && STATES.stream().anyMatch(sql.getSQLState()::startsWith);
    }
}
