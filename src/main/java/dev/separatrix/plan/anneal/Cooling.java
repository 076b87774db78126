package dev.separatrix.plan.anneal;

/**
 * How an annealing run goes. The temperature falls geometrically; at temperature t, a move that makes the steps it
 * touches 2^t times dearer is taken with probability 1/e.
 *
 * @param regrafts how many subtrees to try to regraft for each rotation tried
 */
public record Cooling(double hottest, double coldest, double regrafts) {
    float temperature(double progress) {
        return (float) (hottest * Math.pow(coldest / hottest, Math.min(1, progress)));
    }
}
