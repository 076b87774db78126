package dev.separatrix.plan;

/** Rules for the steps that are nearly always right, which shrink a network before any search. Linear time. */
public enum Absorption {
    /** A tensor whose indices all sit on a neighbour goes into the smallest such neighbour. */
    SUBSETS,
    /** Two neighbours join if the result is no larger than the larger of them. */
    NON_GROWING;

    private static final double ROUNDING = 1e-9;

    /** Takes such steps, the smallest tensors first. */
    public void apply(LiveNetwork network) {
        var waiting = new MinHeap();
        for (int id = 0; id < network.ids(); id++) {
            if (network.alive(id)) {
                enqueue(network, waiting, id);
            }
        }
        while (waiting.size() > 0) {
            int id = waiting.pop();
            int partner = network.alive(id) ? cheapestPartner(network, id) : -1;
            if (partner >= 0) {
                enqueue(network, waiting, network.join(id, partner));
            }
        }
    }

    /** Among equals the oldest goes first, which keeps the tree shallow. */
    private static void enqueue(LiveNetwork network, MinHeap waiting, int id) {
        waiting.push(network.log2Size(id) + id * ROUNDING, id);
    }

    private int cheapestPartner(LiveNetwork network, int id) {
        int best = -1;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int position = network.findNeighbours(id) - 1; position >= 0; position--) {
            int other = network.neighbour(position);
            double step = network.log2Step(id, other);
            if (step < cheapest) {
                double measure = this == SUBSETS ? step : network.log2Result(id, other);
                if (measure <= Math.max(network.log2Size(id), network.log2Size(other)) + ROUNDING) {
                    best = other;
                    cheapest = step;
                }
            }
        }
        return best;
    }
}
