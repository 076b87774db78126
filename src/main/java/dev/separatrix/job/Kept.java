package dev.separatrix.job;

/** How far a job was at its last checkpoint, and how long that took. Work that was lost is not charged to a job. */
record Kept(double fraction, double planningSeconds, double contractionSeconds) {
    static final Kept NOTHING = new Kept(0, 0, 0);
}
