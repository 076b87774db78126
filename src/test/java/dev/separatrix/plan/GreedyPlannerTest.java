package dev.separatrix.plan;

class GreedyPlannerTest extends PlannerContract {
    @Override
    protected Planner planner() {
        return new GreedyPlanner();
    }
}
